#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The patches of the whole leaves of a closed set, wound as in index space. Beside missing data, points may
/// be unused or pinched.
/// The triangles are in the order of the diamonds' numbers and their halves; `firstTriangles` gets each
/// tile's first.
Surface meshLeaves(const Source& source, SplitSet& splits, PointLayout layout,
                   std::vector<std::int64_t>& firstTriangles, Job& job);

} // namespace isodiamond
