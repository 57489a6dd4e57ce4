#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The patches of the whole leaves of a closed set, wound as in index space. Beside missing data, points may
/// be unused or pinched.
Surface meshLeaves(const Source& source, SplitSet& splits, PointLayout layout, Job& job);

} // namespace isodiamond
