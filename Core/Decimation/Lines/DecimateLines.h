// Reduces any set of line segments within a proven Hausdorff distance.
#pragma once

#include "Core/Decimation/Decimate.h"

namespace isodiamond
{

struct DecimatedLines
{
  struct Line
  {
    /// Two of the reference's points.
    std::array<std::int32_t, 2> ends;
    /// One of the reference's lines that it replaces, whose direction it has.
    std::int32_t source;
    /// The Hausdorff distance from all those that it replaces is at most this.
    double distance;
  };

  /// By rising source.
  std::vector<Line> lines;
  /// These two are as in DecimatedMesh.
  double distanceBound = 0;
  std::vector<std::int64_t> refusals;
};

/// Not stable. `ends` has two of the view's points for each line, and its triangles are not read.
/// Points between two lines are dropped, and none moves. Ends, junctions and loops stay, and in a plane no
/// lines come to cross. Of the options it reads the tolerances, the budget, the arrays, the locked points
/// and, until the budget acts, the lattice of a 2D image.
DecimatedLines decimateLines(const MeshView& points, std::span<const std::int32_t> ends,
                             const DecimationOptions& options, Job& job);

} // namespace isodiamond
