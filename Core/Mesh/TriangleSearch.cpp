#include "Core/Mesh/TriangleSearch.h"

#include <limits>

namespace isodiamond
{
namespace
{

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

double squaredDistance(Double3 point, const TriangleTree::Bounds& bounds)
{
  return squared(highest(Double3{}, highest(bounds.low - point, point - bounds.high)));
}

} // namespace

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

TriangleSearch::Found TriangleSearch::nearest(Double3 point, double enough)
{
  struct Pending
  {
    std::uint32_t node;
    double distance;
  };
  enough *= enough;
  // Points come in runs of neighbours, so the last one's triangle is often near enough.
  nearest_ =
      best_ < 0 ? std::numeric_limits<double>::infinity() : squaredDistance(point, mesh_.corners(best_));
  const auto nodes = tree_.nodes();
  std::array<Pending, TriangleTree::maximumDepth + 1> stack; // NOLINT(*-member-init): written before read
  stack[0] = {0, 0};
  for (std::size_t size = nodes.empty() ? 0 : 1; size > 0 && (best_ < 0 || nearest_ > enough);)
  {
    const Pending next = stack[--size];
    if (next.distance >= nearest_)
      continue;
    const TriangleTree::Node& node = nodes[next.node];
    if (node.isLeaf())
    {
      searchLeaf(point, node, enough);
      continue;
    }
    const Pending left{node.first, squaredDistance(point, nodes[node.first].bounds)};
    const Pending right{node.first + 1, squaredDistance(point, nodes[node.first + 1].bounds)};
    stack[size++] = left.distance < right.distance ? right : left;
    stack[size++] = left.distance < right.distance ? left : right;
  }
  return {best_, std::sqrt(nearest_)};
}

void TriangleSearch::searchLeaf(Double3 point, const TriangleTree::Node& leaf, double enough)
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
      best_ = triangle;
      if (nearest_ <= enough)
        return;
    }
  }
}

} // namespace isodiamond
