// Chooses the cut through the bricks' trees: the nodes that are in the mesh.
#pragma once

#include "Core/Isopoint/Brick.h"
#include "Core/Selection/Tolerance.h"
#include "Core/Support/Job.h"

#include <span>

namespace isodiamond::isopoint
{

/// Splits the clusters that exceed the tolerance: under a limit other than 0, the worst of them that fit. A
/// brick whose active nodes change gets the stamp `now`.
void cut(std::span<Brick* const> bricks, const Tolerance& tolerance, std::int64_t maximumTriangles,
         std::uint64_t now, Job& job);

} // namespace isodiamond::isopoint
