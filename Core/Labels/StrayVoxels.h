// Counts the voxels whose centres are not in their own label's surface.
#pragma once

#include "Core/Labels/Walls.h"

namespace isodiamond::labels
{

std::int64_t countStrayVoxels(const Walls& walls, const LabelRuns& runs, const Space& space);

} // namespace isodiamond::labels
