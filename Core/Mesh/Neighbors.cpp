#include "Core/Mesh/Neighbors.h"

#include <atomic>

namespace isodiamond
{

Buffer<std::int32_t> twinsOf(std::span<const std::int32_t> triangles, std::size_t points, Job& job)
{
  // A list of the corners at each point. Their order depends on the threads, but just one of them can match.
  Buffer<std::int32_t> first(points, -1);
  Buffer<std::int32_t> next(triangles.size());
  job.forRanges(std::ssize(triangles), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t corner = begin; corner < end; ++corner)
                    next[corner] =
                        std::atomic_ref(first[triangles[corner]])
                            .exchange(static_cast<std::int32_t>(corner), std::memory_order_relaxed);
                });
  Buffer<std::int32_t> twins(triangles.size());
  job.forRanges(std::ssize(triangles), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (auto corner = static_cast<std::int32_t>(begin); corner < end; ++corner)
                  {
                    std::int32_t other = first[triangles[nextCorner(corner)]];
                    while (other >= 0 && triangles[nextCorner(other)] != triangles[corner])
                      other = next[other];
                    twins[corner] = other;
                  }
                });
  return twins;
}

Buffer<std::int32_t> neighborsOf(std::span<const std::int32_t> triangles, std::size_t points, Job& job)
{
  Buffer<std::int32_t> neighbors = twinsOf(triangles, points, job);
  for (std::int32_t& corner : neighbors)
    corner = corner < 0 ? -1 : corner / 3;
  return neighbors;
}

Buffer<std::int32_t> lineNeighborsOf(std::span<const std::int32_t> lines, std::size_t points)
{
  Buffer<std::int32_t> first(points, -1);
  Buffer<std::int32_t> neighbors(lines.size(), -1);
  for (std::int32_t end = 0; end < std::ssize(lines); ++end)
    if (const std::int32_t other = std::exchange(first[lines[end]], end); other >= 0)
    {
      neighbors[end] = other / 2;
      neighbors[other] = end / 2;
    }
  return neighbors;
}

} // namespace isodiamond
