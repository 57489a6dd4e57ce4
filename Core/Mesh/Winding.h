// Winds the triangles of a mesh alike.
#pragma once

#include <cstdint>
#include <span>

namespace isodiamond
{

/// Reverses triangles until the two at each manifold edge agree, wherever they can. Each connected part takes
/// the winding that its `votes` favour: one for each triangle, above 0 to keep it and below 0 to reverse it.
void windByVotes(std::span<std::int32_t> triangles, std::span<const std::int32_t> votes);

} // namespace isodiamond
