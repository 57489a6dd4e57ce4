// What was mended in a mesh, or left out of it, in words.
#pragma once

#include "Core/Tessellation/Tessellation.h"

#include <cstdint>
#include <string>

namespace vtkIsodiamond
{

/// Sums over the blocks that one run has built.
struct RepairReport
{
  isodiamond::Mending Mended;
  /// Cells of fewer than three dimensions.
  std::int64_t FlatCells = 0;
  /// Triangles on faces that the cells on their two sides split differently.
  std::int64_t UnmatchedTriangles = 0;
  bool Averaged = false;

  void Add(const isodiamond::Mending& mending);

  /// Sentences that each start with a space, or nothing.
  [[nodiscard]] std::string Note() const;
  /// Empty if all is well.
  [[nodiscard]] std::string Warning() const;
};

} // namespace vtkIsodiamond
