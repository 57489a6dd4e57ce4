#include "Testing/Support/Mesh.h"

#include <algorithm>

namespace isodiamond
{

std::int64_t countUnmatchedPoints(const MeshView& mesh, const MeshView& other, double slack)
{
  // Along a direction that no row of a grid is square to, few points are within the slack of each other.
  const auto height = [](Double3 point) { return dot(point, Double3{0.7390851, 0.5671433, 0.3183099}); };
  std::vector<Double3> sorted(other.pointCount());
  for (std::size_t i = 0; i < sorted.size(); ++i)
    sorted[i] = other.point(i);
  std::ranges::sort(sorted, {}, height);

  std::int64_t unmatched = 0;
  for (std::size_t i = 0; i < mesh.pointCount(); ++i)
  {
    const Double3 point = mesh.point(i);
    const auto first = std::ranges::lower_bound(sorted, height(point) - slack, {}, height);
    const auto last = std::ranges::upper_bound(sorted, height(point) + slack, {}, height);
    unmatched +=
        std::none_of(first, last, [&](Double3 near) { return length(near - point) <= slack; }) ? 1 : 0;
  }
  return unmatched;
}

} // namespace isodiamond
