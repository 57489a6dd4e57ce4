// Prepares the input for collapses: orients, merges and drops cells and points, and closes the boundary.
#pragma once

#include "Core/Support/Job.h"
#include "Core/Tessellation/History.h"

namespace isodiamond::tessellation
{

struct RepairedMesh
{
  /// Scaled by a power of two, which rounds nothing, to a diagonal of about 1.
  std::vector<Double3> positions;
  std::array<Scale, 3> axes;
  double diagonal = 1;
  /// As fractions of their range, or NaN.
  std::vector<float> values;
  /// The tetrahedra, positively oriented, and then the cells at `outside`.
  std::vector<Cell> cells;
  /// For each point, whether a collapse may involve it.
  std::vector<std::uint8_t> free;
};

/// Also fills all of the history but its collapses and its cells. Throws Failure for unusable input.
RepairedMesh repair(const TetrahedralField& input, History& history, Job& job);

} // namespace isodiamond::tessellation
