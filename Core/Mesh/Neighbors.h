// Adjacency between triangles, and between lines.
#pragma once

#include "Core/Support/Buffer.h"
#include "Core/Support/Job.h"

#include <cstdint>
#include <span>

namespace isodiamond
{

/// A corner stands for the half-edge from it to the next corner. For each corner of an oriented manifold's
/// triangles, this gives the corner of the opposite half-edge, or -1 on the boundary.
Buffer<std::int32_t> twinsOf(std::span<const std::int32_t> triangles, std::size_t points, Job& job);

/// For each corner, the triangle of its twin, or -1.
Buffer<std::int32_t> neighborsOf(std::span<const std::int32_t> triangles, std::size_t points, Job& job);

/// For each end of the lines of oriented curves, the other line at it, or -1.
Buffer<std::int32_t> lineNeighborsOf(std::span<const std::int32_t> lines, std::size_t points);

constexpr std::int32_t nextCorner(std::int32_t corner)
{
  return corner + (static_cast<std::uint32_t>(corner) % 3 == 2 ? -2 : 1);
}

constexpr std::int32_t previousCorner(std::int32_t corner)
{
  return corner + (static_cast<std::uint32_t>(corner) % 3 == 0 ? 2 : -1);
}

} // namespace isodiamond
