#include "Testing/Support/TessellationErrors.h"

#include "Core/Mesh/TriangleSearch.h"
#include "Testing/Support/DenseDistance.h"

#include <numeric>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Finds the points in a box by halving them along each axis in turn.
class PointTree
{
public:
  explicit PointTree(const OwnedTetrahedra& mesh) : mesh_(mesh), order_(mesh.values.size())
  {
    std::iota(order_.begin(), order_.end(), 0);
    sort(order_, 0);
  }

  void forEachIn(Double3 low, Double3 high, const std::function<void(std::int32_t)>& function) const
  {
    visit(order_, 0, low, high, function);
  }

private:
  void sort(std::span<std::int32_t> points, int axis)
  {
    if (points.size() < 2)
      return;
    std::ranges::nth_element(points, points.begin() + std::ssize(points) / 2, {},
                             [&](std::int32_t point) { return mesh_.point(point)[axis]; });
    sort(points.first(points.size() / 2), (axis + 1) % 3);
    sort(points.subspan(points.size() / 2 + 1), (axis + 1) % 3);
  }

  void visit(std::span<const std::int32_t> points, int axis, Double3 low, Double3 high,
             const std::function<void(std::int32_t)>& function) const
  {
    if (points.empty())
      return;
    const Double3 middle = mesh_.point(points[points.size() / 2]);
    if (lowest(middle, low) == low && highest(middle, high) == high)
      function(points[points.size() / 2]);
    if (low[axis] <= middle[axis])
      visit(points.first(points.size() / 2), (axis + 1) % 3, low, high, function);
    if (high[axis] >= middle[axis])
      visit(points.subspan(points.size() / 2 + 1), (axis + 1) % 3, low, high, function);
  }

  const OwnedTetrahedra& mesh_;
  std::vector<std::int32_t> order_;
};

double valueNearestOn(const OwnedTetrahedra& mesh, std::array<std::int32_t, 3> face, Double3 point)
{
  const auto place = [&](int i) { return mesh.point(face[i % 3]); };
  const Double3 normal = cross(place(1) - place(0), place(2) - place(0));
  double within = 0;
  bool over = true;
  std::pair<double, double> onEdge{infinity, 0};
  for (int i = 0; i < 3; ++i)
  {
    const Double3 edge = place(i + 1) - place(i);
    const double weight = dot(cross(edge, point - place(i)), normal) / dot(normal, normal);
    over = over && weight >= 0;
    within += weight * mesh.values[face[(i + 2) % 3]];
    const double along = std::clamp(dot(point - place(i), edge) / dot(edge, edge), 0.0, 1.0);
    onEdge = std::min(onEdge, {length(place(i) + edge * along - point),
                               std::lerp(mesh.values[face[i]], mesh.values[face[(i + 1) % 3]], along)});
  }
  return over ? within : onEdge.second;
}

} // namespace

OwnedTetrahedra meshOf(const Tetrahedra& extracted, const OwnedTetrahedra& input)
{
  OwnedTetrahedra mesh{{}, {extracted.tetrahedra.begin(), extracted.tetrahedra.end()}, {}};
  for (const std::int32_t source : extracted.sources)
    mesh.add(input.point(source), input.values[source]);
  return mesh;
}

Cells boundaryOf(const OwnedTetrahedra& mesh)
{
  std::vector<std::array<std::int32_t, 3>> faces;
  for (std::size_t corner = 0; corner < mesh.tetrahedra.size(); ++corner)
    std::ranges::sort(faces.emplace_back(
        std::array{mesh.tetrahedra[corner ^ 1], mesh.tetrahedra[corner ^ 2], mesh.tetrahedra[corner ^ 3]}));
  std::ranges::sort(faces);
  Cells boundary{3, mesh.points, {}};
  for (std::size_t i = 0; i < faces.size(); ++i)
    if ((i == 0 || faces[i - 1] != faces[i]) && (i + 1 == faces.size() || faces[i + 1] != faces[i]))
      boundary.cells.insert(boundary.cells.end(), faces[i].begin(), faces[i].end());
  return boundary;
}

TessellationErrors measureErrors(const OwnedTetrahedra& coarse, const OwnedTetrahedra& fine)
{
  TessellationErrors errors{std::vector(fine.values.size(), infinity)};
  const PointTree tree(fine);
  for (std::size_t first = 0; first < coarse.tetrahedra.size(); first += 4)
  {
    const auto place = [&](int i) { return coarse.point(coarse.tetrahedra[first + i]); };
    const auto [a, b, c] = std::array{place(1) - place(0), place(2) - place(0), place(3) - place(0)};
    const double volume = dot(a, cross(b, c));
    tree.forEachIn(lowest(lowest(place(0), place(1)), lowest(place(2), place(3))),
                   highest(highest(place(0), place(1)), highest(place(2), place(3))),
                   [&, a = a, b = b, c = c](std::int32_t point)
                   {
                     const Double3 offset = fine.point(point) - place(0);
                     std::array weights{0.0, dot(offset, cross(b, c)) / volume,
                                        dot(offset, cross(c, a)) / volume, dot(offset, cross(a, b)) / volume};
                     weights[0] = 1 - weights[1] - weights[2] - weights[3];
                     double value = 0;
                     for (int i = 0; i < 4; ++i)
                       value += weights[i] * coarse.values[coarse.tetrahedra[first + i]];
                     if (std::ranges::min(weights) >= -2e-9)
                       errors.field[point] =
                           std::min(errors.field[point], std::abs(value - fine.values[point]));
                   });
  }

  const Cells boundary = boundaryOf(coarse);
  const TriangleTree faces(boundary.mesh());
  TriangleSearch search(boundary.mesh(), faces);
  const auto [least, most] = std::ranges::minmax(fine.values);
  Double3 low = fine.point(0);
  Double3 high = low;
  for (std::size_t point = 0; point < fine.values.size(); ++point)
  {
    const Double3 place = fine.point(point);
    const bool inside = errors.field[point] < infinity;
    if (!inside)
      errors.field[point] =
          std::abs(valueNearestOn(coarse, boundary.mesh().indices(search.nearest(place, 0).triangle), place) -
                   fine.values[point]);
    errors.field[point] /= most > least ? most - least : 1;
    errors.largestInside = std::max(errors.largestInside, inside ? errors.field[point] : 0);
    low = lowest(low, place);
    high = highest(high, place);
  }
  errors.domain = distanceAtMiddles(boundary.mesh(), boundaryOf(fine).mesh()) / length(high - low);
  return errors;
}

} // namespace isodiamond
