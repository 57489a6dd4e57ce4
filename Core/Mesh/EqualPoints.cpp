#include "Core/Mesh/EqualPoints.h"

#include "Core/Support/Bits.h"

#include <tbb/parallel_sort.h>

#include <bit>

namespace isodiamond
{

std::vector<std::int32_t> firstEqualPoints(const MeshView& mesh,
                                           const std::function<bool(std::int32_t, std::int32_t)>& agrees)
{
  // Each key is the upper half of a hash above a point's number.
  std::vector<std::uint64_t> keys(mesh.pointCount());
  for (std::size_t point = 0; point < keys.size(); ++point)
  {
    // Adding zero turns -0 into 0.
    const auto bits = std::bit_cast<std::array<std::uint64_t, 3>>(mesh.point(point) + Double3{});
    keys[point] = mixedBits(mixedBits(mixedBits(bits[0]) + bits[1]) + bits[2]) >> 32 << 32 | point;
  }
  tbb::parallel_sort(keys.begin(), keys.end());
  std::vector<std::int32_t> firsts(keys.size());
  std::vector<std::int32_t> distinct;
  for (std::size_t i = 0; i < keys.size(); ++i)
  {
    if (i > 0 && keys[i] >> 32 != keys[i - 1] >> 32)
      distinct.clear();
    // So many different tuples in one place are a fault of the input, and must not take quadratic time.
    constexpr std::size_t mostDistinct = 256;
    const auto point = static_cast<std::int32_t>(keys[i]);
    const auto equal =
        std::ranges::find_if(distinct, [&](std::int32_t other)
                             { return mesh.point(other) == mesh.point(point) && agrees(other, point); });
    firsts[point] = equal != distinct.end() ? *equal : point;
    if (firsts[point] == point && distinct.size() < mostDistinct)
      distinct.push_back(point);
  }
  return firsts;
}

} // namespace isodiamond
