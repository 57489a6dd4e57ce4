#include "Core/Mesh/Rims.h"

#include "Core/Mesh/Neighbors.h"

namespace isodiamond
{

std::vector<std::int32_t> openPointsOf(const MeshView& mesh)
{
  std::vector<std::uint64_t> balances(mesh.pointCount());
  for (std::int32_t corner = 0; corner < std::ssize(mesh.triangles); ++corner)
    balances[mesh.triangles[corner]] +=
        balanceOf(mesh.triangles[previousCorner(corner)], mesh.triangles[nextCorner(corner)]);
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
