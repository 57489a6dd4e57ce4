#include "Testing/Support/DenseDistance.h"

#include <future>
#include <numeric>

namespace isodiamond
{
namespace
{

double distanceToBox(Double3 point, Double3 low, Double3 high)
{
  return length(point - lowest(highest(point, low), high));
}

Double3 blendOf(const std::array<Double3, 3>& corners, Double3 weights)
{
  return corners[0] + (corners[1] - corners[0]) * weights.y + (corners[2] - corners[0]) * weights.z;
}

double farthestSample(const MeshView& from, const MeshView& to, double spacing)
{
  const NearbyTriangles triangles(to);
  double farthest = 0;
  std::size_t guess = 0;
  for (std::size_t triangle = 0; triangle < from.triangleCount(); ++triangle)
  {
    const auto [a, b, c] = from.corners(triangle);
    const double steps = std::max({length(b - a), length(c - b), length(a - c)}) / spacing;
    forEachSample({a, b, c}, static_cast<int>(std::clamp(std::ceil(steps), 3.0, 24.0)),
                  [&](Double3 point)
                  { farthest = std::max(farthest, triangles.distanceTo(point, farthest, &guess)); });
  }
  return farthest;
}

} // namespace

NearbyTriangles::NearbyTriangles(const MeshView& mesh) : order_(mesh.triangleCount())
{
  std::iota(order_.begin(), order_.end(), 0);
  for (const std::size_t triangle : order_)
    corners_.push_back(mesh.corners(triangle));
  if (!order_.empty())
    build(0, order_.size());
}

void NearbyTriangles::build(std::size_t begin, std::size_t end)
{
  const std::span own = std::span(order_).subspan(begin, end - begin);
  Node node{corners_[own[0]][0], corners_[own[0]][0], begin, end, 0};
  for (const std::size_t triangle : own)
    for (const Double3& corner : corners_[triangle])
    {
      node.low = lowest(node.low, corner);
      node.high = highest(node.high, corner);
    }
  const std::size_t number = nodes_.size();
  nodes_.push_back(node);
  if (own.size() <= 4)
    return;
  const Double3 size = node.high - node.low;
  const int axis = std::max({0, 1, 2}, [&](int a, int b) { return size[a] < size[b]; });
  std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                           [&](std::size_t t)
                           { return corners_[t][0][axis] + corners_[t][1][axis] + corners_[t][2][axis]; });
  build(begin, begin + own.size() / 2);
  nodes_[number].second = nodes_.size();
  build(begin + own.size() / 2, end);
}

Double3 NearbyTriangles::nearestWeights(Double3 point, const std::array<Double3, 3>& corners)
{
  const Double3 u = corners[1] - corners[0];
  const Double3 v = corners[2] - corners[0];
  const Double3 normal = cross(u, v);
  const double s = dot(cross(point - corners[0], v), normal) / dot(normal, normal);
  const double t = dot(cross(u, point - corners[0]), normal) / dot(normal, normal);
  if (s >= 0 && t >= 0 && s + t <= 1)
    return {1 - s - t, s, t};
  Double3 best{1, 0, 0};
  for (int side = 0; side < 3; ++side)
  {
    const Double3 along = corners[(side + 1) % 3] - corners[side];
    const double share = dot(point - corners[side], along) / dot(along, along);
    Double3 weights{};
    weights[(side + 1) % 3] = share > 0 ? std::min(share, 1.0) : 0;
    weights[side] = 1 - weights[(side + 1) % 3];
    if (length(blendOf(corners, weights) - point) < length(blendOf(corners, best) - point))
      best = weights;
  }
  return best;
}

double NearbyTriangles::distanceToTriangle(Double3 point, std::size_t triangle) const
{
  return length(blendOf(corners_[triangle], nearestWeights(point, corners_[triangle])) - point);
}

void NearbyTriangles::search(std::size_t node, Double3 point, double enough, double& best,
                             std::size_t& nearest) const
{
  if (best <= enough)
    return;
  if (nodes_[node].second == 0)
  {
    for (std::size_t i = nodes_[node].begin; i < nodes_[node].end && best > enough; ++i)
      if (const double distance = distanceToTriangle(point, order_[i]); distance < best)
      {
        best = distance;
        nearest = order_[i];
      }
    return;
  }
  const auto childOf = [&](std::size_t child)
  { return std::pair(distanceToBox(point, nodes_[child].low, nodes_[child].high), child); };
  const auto [near, far] = std::minmax({childOf(node + 1), childOf(nodes_[node].second)});
  for (const auto& [distance, child] : {near, far})
    if (distance < best)
      search(child, point, enough, best, nearest);
}

double NearbyTriangles::distanceTo(Double3 point, double enough, std::size_t* guess) const
{
  double best = std::numeric_limits<double>::infinity();
  if (nodes_.empty())
    return best;
  std::size_t nearest = guess != nullptr ? *guess : 0;
  best = std::min(best, distanceToTriangle(point, nearest));
  search(0, point, enough, best, guess != nullptr ? *guess : nearest);
  return best;
}

bool NearbyTriangles::any(Double3 point, double reach, const std::function<bool(std::size_t)>& test) const
{
  for (std::vector<std::size_t> pending(nodes_.empty() ? 0 : 1); !pending.empty();)
  {
    const std::size_t number = pending.back();
    const Node& node = nodes_[number];
    pending.pop_back();
    if (distanceToBox(point, node.low, node.high) > reach)
      continue;
    if (node.second != 0)
      pending.insert(pending.end(), {number + 1, node.second});
    for (std::size_t i = node.begin; i < node.end && node.second == 0; ++i)
      if (distanceToTriangle(point, order_[i]) <= reach && test(order_[i]))
        return true;
  }
  return false;
}

void forEachSample(const std::array<Double3, 3>& corners, int steps,
                   const std::function<void(Double3)>& visit)
{
  for (int i = 0; i <= steps; ++i)
    for (int j = 0; i + j <= steps; ++j)
      visit(blendOf(corners, Int3{steps - i - j, i, j}.as<double>() / steps));
}

double denseDistance(const MeshView& a, const MeshView& b, double spacing)
{
  auto back = std::async(std::launch::async, [&] { return farthestSample(b, a, spacing); });
  const double forth = farthestSample(a, b, spacing);
  return std::max(forth, back.get());
}

double distanceAtMiddles(const MeshView& mesh, const MeshView& reference)
{
  double farthest = 0;
  const auto include = [&](const MeshView& from, bool middles, const NearbyTriangles& to)
  {
    for (std::size_t triangle = 0; triangle < from.triangleCount(); ++triangle)
    {
      const auto [a, b, c] = from.corners(triangle);
      const std::array points{a, b, c, (a + b) / 2, (b + c) / 2, (c + a) / 2, (a + b + c) / 3};
      for (const Double3 point : std::span(points).first(middles ? points.size() : 3))
        farthest = std::max(farthest, to.distanceTo(point, farthest));
    }
  };
  include(reference, false, NearbyTriangles(mesh));
  include(mesh, true, NearbyTriangles(reference));
  return farthest;
}

} // namespace isodiamond
