#include "Core/Meshing/MeshDistance.h"

#include "Core/Meshing/TriangleTree.h"

#include <tbb/blocked_range.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <limits>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Below this squared sine a triangle's normal is mostly rounding, and its edges stand in for it.
constexpr double needleSine2 = 1e-16;

double squared(Double3 v)
{
  return dot(v, v);
}

/// From the origin to the segment.
double squaredDistance(Double3 a, Double3 b)
{
  const Double3 edge = b - a;
  const double along = -dot(a, edge);
  if (along <= 0)
    return squared(a);
  return along >= squared(edge) ? squared(b) : squared(a + edge * (along / squared(edge)));
}

double squaredDistance(Double3 point, const std::array<Double3, 3>& corners)
{
  const Double3 a = corners[0] - point;
  const Double3 b = corners[1] - point;
  const Double3 c = corners[2] - point;
  const Double3 normal = cross(b - a, c - a);
  if (dot(cross(a, b - a), normal) > 0 && dot(cross(b, c - b), normal) > 0 &&
      dot(cross(c, a - c), normal) > 0 && squared(normal) > needleSine2 * squared(b - a) * squared(c - a))
    return dot(a, normal) * dot(a, normal) / squared(normal);
  return std::min({squaredDistance(a, b), squaredDistance(b, c), squaredDistance(c, a)});
}

double squaredDistance(Double3 point, const TriangleTree::Bounds& bounds)
{
  return squared(highest(Double3{}, highest(bounds.low - point, point - bounds.high)));
}

/// The largest distance to a mesh over the points that it is given. Only a point that raises it needs its
/// exact distance: the search for any other ends at the first triangle that is near enough.
class FarthestPoint
{
public:
  FarthestPoint(const MeshView& mesh, const TriangleTree& tree) : mesh_(mesh), tree_(tree) {}

  void add(Double3 point)
  {
    if (tree_.nodes().empty())
    {
      farthest_ = infinity;
      return;
    }
    // Points come in runs of neighbours, so the last one's triangle is often near enough.
    nearest_ = hint_ < 0 ? infinity : squaredDistance(point, mesh_.corners(hint_));
    if (nearest_ > farthest_)
      search(point);
    farthest_ = std::max(farthest_, nearest_);
  }

  [[nodiscard]] double distance() const { return std::sqrt(farthest_); }

private:
  struct Pending
  {
    std::uint32_t node;
    double distance;
  };

  void search(Double3 point)
  {
    const auto nodes = tree_.nodes();
    std::size_t size = 0;
    stack_[size++] = {0, 0};
    while (size > 0 && nearest_ > farthest_)
    {
      const Pending next = stack_[--size];
      if (next.distance >= nearest_)
        continue;
      const TriangleTree::Node& node = nodes[next.node];
      if (node.isLeaf())
      {
        searchLeaf(point, node);
        continue;
      }
      const Pending left{node.first, squaredDistance(point, nodes[node.first].bounds)};
      const Pending right{node.first + 1, squaredDistance(point, nodes[node.first + 1].bounds)};
      stack_[size++] = left.distance < right.distance ? right : left;
      stack_[size++] = left.distance < right.distance ? left : right;
    }
  }

  void searchLeaf(Double3 point, const TriangleTree::Node& leaf)
  {
    for (const std::uint32_t triangle : tree_.trianglesOf(leaf))
    {
      const auto corners = mesh_.corners(triangle);
      if (squaredDistance(point, TriangleTree::Bounds::of(corners)) >= nearest_)
        continue;
      const double distance = squaredDistance(point, corners);
      if (distance < nearest_)
      {
        nearest_ = distance;
        hint_ = triangle;
        if (nearest_ <= farthest_)
          return;
      }
    }
  }

  MeshView mesh_;
  const TriangleTree& tree_;
  std::array<Pending, TriangleTree::maximumDepth + 1> stack_{};
  std::int64_t hint_ = -1;
  // Both squared.
  double nearest_ = 0;
  double farthest_ = 0;
};

enum class Probes
{
  Vertices,
  VerticesMidpointsAndCentres
};

std::vector<std::uint8_t> usedPoints(const MeshView& mesh)
{
  std::vector<std::uint8_t> used(mesh.pointCount());
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.isUsable(t))
      for (const std::int32_t point : mesh.indices(t))
        used[point] = 1;
  return used;
}

double largestDistance(const MeshView& from, Probes probes, const MeshView& to)
{
  const TriangleTree tree(to);
  tbb::enumerable_thread_specific<FarthestPoint> searches(FarthestPoint(to, tree));
  const auto forEach = [&](std::size_t count, auto probe)
  {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count),
                      [&](const auto& range)
                      {
                        FarthestPoint& search = searches.local();
                        for (std::size_t i = range.begin(); i < range.end(); ++i)
                          probe(search, i);
                      });
  };

  if (probes == Probes::VerticesMidpointsAndCentres)
    forEach(from.triangleCount(),
            [&](FarthestPoint& search, std::size_t triangle)
            {
              if (!from.isUsable(triangle))
                return;
              const auto [a, b, c] = from.corners(triangle);
              for (const Double3 point : {(a + b + c) / 3, (a + b) / 2, (b + c) / 2, (c + a) / 2})
                search.add(point);
            });
  const std::vector<std::uint8_t> used = usedPoints(from);
  forEach(used.size(),
          [&](FarthestPoint& search, std::size_t point)
          {
            if (used[point] != 0)
              search.add(from.point(point));
          });

  double largest = 0;
  for (const FarthestPoint& search : searches)
    largest = std::max(largest, search.distance());
  return largest;
}

} // namespace

MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference)
{
  return {.fromReference = largestDistance(reference, Probes::Vertices, mesh),
          .toReference = largestDistance(mesh, Probes::VerticesMidpointsAndCentres, reference)};
}

} // namespace isodiamond
