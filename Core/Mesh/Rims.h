// Finds the points of a mesh that are on its open edges, or between its groups.
#pragma once

#include "Core/Mesh/MeshView.h"
#include "Core/Support/Bits.h"

#include <vector>

namespace isodiamond
{

/// In a closed fan, each neighbour comes once before a point and once after it. So these add up to zero over
/// a point's corners there, and elsewhere only by a chance of 2^-64.
inline std::uint64_t balanceOf(std::uint64_t before, std::uint64_t after)
{
  return mixedBits(after) - mixedBits(before);
}

/// The points at which the triangles do not close into fans.
std::vector<std::int32_t> openPointsOf(const MeshView& mesh);

/// The points that have triangles of several groups.
std::vector<std::int32_t> borderPointsOf(const MeshView& mesh, std::span<const std::int32_t> groups);

} // namespace isodiamond
