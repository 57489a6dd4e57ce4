#include "Core/Mesh/EqualPoints.h"

#include "Core/Mesh/Neighbors.h"

#include <tbb/parallel_sort.h>

#include <bit>

namespace isodiamond
{
namespace
{

std::uint64_t mixed(std::uint64_t bits)
{
  bits = (bits ^ bits >> 31) * 0x9e3779b97f4a7c15;
  return (bits ^ bits >> 29) * 0xbf58476d1ce4e5b9;
}

} // namespace

std::vector<std::int32_t> firstEqualPoints(const MeshView& mesh,
                                           const std::function<bool(std::int32_t, std::int32_t)>& agrees)
{
  // Each key is the upper half of a hash above a point's number.
  std::vector<std::uint64_t> keys(mesh.pointCount());
  for (std::size_t point = 0; point < keys.size(); ++point)
  {
    // Adding zero turns -0 into 0.
    const auto bits = std::bit_cast<std::array<std::uint64_t, 3>>(mesh.point(point) + Double3{});
    keys[point] = mixed(mixed(mixed(bits[0]) + bits[1]) + bits[2]) >> 32 << 32 | point;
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

std::vector<std::int32_t> openPointsOf(const MeshView& mesh)
{
  // In a closed fan, each neighbour comes once before the point and once after it.
  std::vector<std::uint64_t> balances(mesh.pointCount());
  for (std::int32_t corner = 0; corner < std::ssize(mesh.triangles); ++corner)
    balances[mesh.triangles[corner]] +=
        mixed(mesh.triangles[nextCorner(corner)]) - mixed(mesh.triangles[previousCorner(corner)]);
  std::vector<std::int32_t> points;
  for (std::int32_t point = 0; point < std::ssize(balances); ++point)
    if (balances[point] != 0)
      points.push_back(point);
  return points;
}

std::vector<std::int32_t> borderPointsOf(const MeshView& mesh, std::span<const std::int32_t> groups)
{
  std::vector<std::int32_t> points;
  std::vector<std::int32_t> triangles(groups.empty() ? 0 : mesh.pointCount(), -1);
  for (std::size_t corner = 0; corner < 3 * groups.size(); ++corner)
    if (const std::int32_t last =
            std::exchange(triangles[mesh.triangles[corner]], static_cast<std::int32_t>(corner / 3));
        last >= 0 && groups[last] != groups[corner / 3])
      points.push_back(mesh.triangles[corner]);
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

} // namespace isodiamond
