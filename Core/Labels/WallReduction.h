// Hands the walls to the decimator, with the voxels that they must not pass.
#pragma once

#include "Core/Labels/LabelSurfaces.h"
#include "Core/Labels/Walls.h"

namespace isodiamond::labels
{

struct WallReduction
{
  /// In the unit of the tolerance.
  double distanceBound = 0;
  std::int64_t strayVoxels = 0;
};

WallReduction reduce(Walls& walls, const LabelRuns& runs, const Space& space, const LabelOptions& options,
                     Job& job);

} // namespace isodiamond::labels
