#include "Core/Pieces/Seams/Welding.h"

#include "Core/Mesh/Neighbors.h"
#include "Core/Support/DisjointSets.h"

#include <numeric>

namespace isodiamond
{
namespace
{

template <class SurfaceOf>
std::vector<SeamPoint> pointsOnSeams(std::span<const Stencil> stencils, const Domain& domain,
                                     const SurfaceOf& surfaceOf)
{
  std::vector<SeamPoint> points;
  const unsigned seams = domain.seams();
  for (std::int64_t point = 0; seams != 0 && point < std::ssize(stencils); ++point)
  {
    const Int3 from = domain.held.at(stencils[point].from);
    const unsigned faces = seams & domain.own.facesAt(from);
    if (const Int3 to = faces != 0 ? domain.held.at(stencils[point].to) : from;
        (faces & domain.own.facesAt(to)) != 0)
      points.push_back({{domain.index(from), domain.index(to), surfaceOf(point)}, point});
  }
  return points;
}

std::vector<std::int32_t> identity(std::size_t points)
{
  std::vector<std::int32_t> numbers(points);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

} // namespace

std::vector<SeamPoint> seamPointsOf(const Surface& surface, const Domain& domain)
{
  std::vector<std::int64_t> ends;
  ends.reserve(surface.parts.size());
  for (const Surface::Part& ofIsovalue : surface.parts)
    ends.push_back((ends.empty() ? 0 : ends.back()) + ofIsovalue.points);
  return pointsOnSeams(surface.stencils, domain,
                       [&](std::int64_t point)
                       { return std::ranges::upper_bound(ends, point) - ends.begin(); });
}

std::vector<SeamPoint> seamPointsOf(const Solid& solid, const Domain& domain)
{
  return pointsOnSeams(solid.stencils, domain,
                       [&](std::int64_t point)
                       { return solid.boundary.empty() ? 0 : solid.boundary[point]; });
}

std::vector<std::int32_t> weldByName(std::size_t points, std::vector<SeamPoint> seamPoints)
{
  std::vector<std::int32_t> merged = identity(points);
  std::ranges::sort(seamPoints, {},
                    [](const SeamPoint& point) { return std::pair(point.name, point.point); });
  for (std::size_t i = 1; i < seamPoints.size(); ++i)
    if (seamPoints[i].name == seamPoints[i - 1].name)
      merged[seamPoints[i].point] = merged[seamPoints[i - 1].point];
  return merged;
}

std::vector<std::int32_t> weldByEdges(std::size_t points, std::span<const SeamPoint> seamPoints,
                                      std::span<const std::int32_t> triangles)
{
  // Edges go by the indices of their ends in the list.
  using Ends = std::array<std::int32_t, 2>;
  std::vector<std::int32_t> indices(points, -1);
  for (std::int32_t index = 0; index < std::ssize(seamPoints); ++index)
    indices[seamPoints[index].point] = index;
  std::vector<Ends> edges;
  for (std::int32_t corner = 0; corner < std::ssize(triangles); ++corner)
    if (indices[triangles[corner]] >= 0 && indices[triangles[nextCorner(corner)]] >= 0)
      edges.push_back({indices[triangles[corner]], indices[triangles[nextCorner(corner)]]});
  std::ranges::sort(edges);
  std::vector<Ends> open;
  std::ranges::copy_if(edges, std::back_inserter(open),
                       [&](const Ends& edge) {
                         return !std::ranges::binary_search(edges, Ends{edge[1], edge[0]});
                       });

  const auto namesOf = [&](const Ends& edge)
  { return std::pair(seamPoints[edge[0]].name, seamPoints[edge[1]].name); };
  std::ranges::stable_sort(open, {}, namesOf);
  DisjointSets sets(std::ssize(seamPoints));
  for (const Ends& edge : open)
    for (const Ends& twin : std::ranges::equal_range(open, namesOf({edge[1], edge[0]}), {}, namesOf))
    {
      sets.unite(edge[0], twin[1]);
      sets.unite(edge[1], twin[0]);
    }
  std::vector<std::int32_t> merged = identity(points);
  for (std::int64_t index = 0; index < std::ssize(seamPoints); ++index)
    merged[seamPoints[index].point] = static_cast<std::int32_t>(seamPoints[sets.find(index)].point);
  return merged;
}

} // namespace isodiamond
