// Finds the self-intersections of a triangle mesh.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <cstdint>

namespace isodiamond
{

/// Counts the pairs of triangles that pass through each other, or overlap in one plane. Pairs that only
/// touch, as neighbours do, or that intersect by no more than the rounding of their points, do not count.
/// Runs on the threads of the caller's TBB arena. Throws std::bad_alloc.
[[nodiscard]] std::int64_t countCrossingPairs(const MeshView& mesh);

} // namespace isodiamond
