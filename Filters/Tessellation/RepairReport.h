// The messages that tell the user what was repaired in a mesh, or left out of it.
#pragma once

#include "Core/Tessellation/Tessellation.h"

#include <cstdint>
#include <string>

namespace vtkIsodiamond
{

/// Totals over the blocks that one update has built.
struct RepairReport
{
  isodiamond::Mending Mended;
  std::int64_t LowerDimensionalCells = 0;
  /// Triangles on faces that the cells on their two sides split differently.
  std::int64_t UnmatchedTriangles = 0;
  bool Averaged = false;

  void Add(const isodiamond::Mending& mending);

  /// Sentences that each start with a space. Empty if there is nothing to tell.
  [[nodiscard]] std::string Note() const;
  /// Empty if all is well.
  [[nodiscard]] std::string Warning() const;
};

} // namespace vtkIsodiamond
