#include "Core/Mesh/FaceNeighbors.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <vector>

namespace isodiamond
{

Buffer<std::int32_t> faceNeighborsOf(std::span<const std::int32_t> tetrahedra, std::size_t points, Job& job)
{
  const auto faceOpposite = [&](std::int32_t corner)
  {
    const std::int32_t a = tetrahedra[corner ^ 1];
    const std::int32_t b = tetrahedra[corner ^ 2];
    const std::int32_t c = tetrahedra[corner ^ 3];
    const std::int32_t low = std::min(std::min(a, b), c);
    const std::int32_t high = std::max(std::max(a, b), c);
    return std::array{low, a ^ b ^ c ^ low ^ high, high};
  };
  // For each point, a list of the faces whose lowest point it is, linked through the result.
  Buffer<std::int32_t> first(points, -1);
  Buffer<std::int32_t> neighbors(tetrahedra.size());
  job.forRanges(
      std::ssize(tetrahedra), Job::lightGrain,
      [&](std::int64_t begin, std::int64_t end)
      {
        for (auto corner = static_cast<std::int32_t>(begin); corner < end; ++corner)
          neighbors[corner] =
              std::atomic_ref(first[faceOpposite(corner)[0]]).exchange(corner, std::memory_order_relaxed);
      });
  job.forRanges(std::ssize(first), 1 << 11,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::vector<std::pair<std::int64_t, std::int32_t>> faces;
                  for (std::int64_t point = begin; point < end; ++point)
                  {
                    faces.clear();
                    for (std::int32_t corner = first[point]; corner >= 0;
                         corner = std::exchange(neighbors[corner], -1))
                    {
                      const auto face = faceOpposite(corner);
                      faces.emplace_back(std::int64_t{face[1]} << 32 | face[2], corner);
                    }
                    std::ranges::sort(faces);
                    for (std::size_t i = 1; i < faces.size(); ++i)
                      if (faces[i].first == faces[i - 1].first)
                      {
                        neighbors[faces[i].second] = faces[i - 1].second / 4;
                        neighbors[faces[i - 1].second] = faces[i].second / 4;
                      }
                  }
                });
  return neighbors;
}

} // namespace isodiamond
