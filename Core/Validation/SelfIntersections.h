#pragma once

#include "Core/Mesh/MeshView.h"

#include <cstdint>

namespace isodiamond
{

/// Counts the pairs of triangles that pass through each other, or overlap in one plane. Triangles that only
/// touch, as neighbours do, are no such pair; nor are those that the rounding of their points could have made
/// one. Runs on the threads of the caller's TBB arena. Throws std::bad_alloc.
[[nodiscard]] std::int64_t countCrossingPairs(const MeshView& mesh);

} // namespace isodiamond
