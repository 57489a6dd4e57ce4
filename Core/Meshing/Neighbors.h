#pragma once

#include "Core/Support/Buffer.h"
#include "Core/Support/Job.h"

#include <cstdint>
#include <span>

namespace isodiamond
{

/// For each corner of an oriented manifold's triangles, the triangle across the edge from it to the next, or
/// -1.
Buffer<std::int32_t> neighborsOf(std::span<const std::int32_t> triangles, std::size_t points, Job& job);

/// The corner after one, in its triangle.
constexpr std::int64_t nextCorner(std::int64_t corner)
{
  return corner % 3 == 2 ? corner - 2 : corner + 1;
}

} // namespace isodiamond
