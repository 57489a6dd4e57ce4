#include "Core/Mesh/TriangleTree.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_sort.h>

#include <algorithm>
#include <bit>
#include <limits>

namespace isodiamond
{
namespace
{

using Bounds = TriangleTree::Bounds;
using Node = TriangleTree::Node;

/// A Morton code in the high half, and the triangle in the low one.
using Key = std::uint64_t;
constexpr int codeBits = 32;

/// A Morton code whose every bit halves the longest side that is left, so that long, thin meshes waste none.
class MortonCoder
{
public:
  explicit MortonCoder(const Bounds& bounds) : low_(bounds.low), extent_(bounds.high - bounds.low)
  {
    Double3 side = extent_;
    Int3 used{};
    for (int bit = codeBits - 1; bit >= 0; --bit)
    {
      const int axis = side.x >= std::max(side.y, side.z) ? 0 : side.y >= side.z ? 1 : 2;
      side[axis] /= 2;
      const int source = codeBits - 1 - used[axis]++;
      for (std::uint32_t byte = 0; byte < 256; ++byte)
        spread_[axis][source / 8][byte] |= (byte >> source % 8 & 1U) << bit;
    }
  }

  [[nodiscard]] std::uint32_t codeOf(Double3 point) const
  {
    std::uint32_t code = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double fraction = (point[axis] - low_[axis]) / extent_[axis];
      const auto fixed = static_cast<std::uint32_t>(
          fraction > 0 ? std::min(fraction, 1.0) * std::numeric_limits<std::uint32_t>::max() : 0);
      for (int byte = 0; byte < 4; ++byte)
        code |= spread_[axis][byte][fixed >> 8 * byte & 255U];
    }
    return code;
  }

private:
  Double3 low_;
  Double3 extent_;
  /// By axis, by byte of the coordinate and by its value: the bits that it sets in the code.
  std::array<std::array<std::array<std::uint32_t, 256>, 4>, 3> spread_{};
};

std::vector<Key> sortedKeys(const MeshView& mesh)
{
  std::vector<Key> keys;
  keys.reserve(mesh.triangleCount());
  Bounds bounds{};
  for (std::size_t t = 0; t < mesh.triangleCount(); ++t)
    if (mesh.isUsable(t))
    {
      const Bounds own = Bounds::of(mesh.corners(t));
      bounds = keys.empty() ? own : bounds.with(own);
      keys.push_back(t);
    }
  const MortonCoder coder(bounds);
  tbb::parallel_for(std::size_t{0}, keys.size(),
                    [&](std::size_t i)
                    {
                      const auto [a, b, c] = mesh.corners(keys[i]);
                      keys[i] |= Key{coder.codeOf((a + b + c) / 3)} << codeBits;
                    });
  tbb::parallel_sort(keys);
  return keys;
}

/// How many of the keys go to the first child.
std::uint32_t cutOf(std::span<const Key> keys)
{
  const Key bit = std::bit_floor(keys.front() ^ keys.back());
  if (bit >> codeBits == 0)
    return static_cast<std::uint32_t>(keys.size() / 2);
  const auto second = std::ranges::partition_point(keys, [&](Key key) { return (key & bit) == 0; });
  return static_cast<std::uint32_t>(second - keys.begin());
}

void subdivide(std::vector<Node>& nodes, std::size_t node, std::span<const Key> keys)
{
  const std::uint32_t first = nodes[node].first;
  const std::uint32_t count = nodes[node].count;
  if (count <= TriangleTree::leafSize)
    return;
  const std::uint32_t cut = cutOf(keys.subspan(first, count));
  const auto child = static_cast<std::uint32_t>(nodes.size());
  nodes[node] = {{}, child, 0};
  nodes.push_back({{}, first, cut});
  nodes.push_back({{}, first + cut, count - cut});
  subdivide(nodes, child, keys);
  subdivide(nodes, child + 1, keys);
}

} // namespace

TriangleTree::TriangleTree(const MeshView& mesh)
{
  const std::vector<Key> keys = sortedKeys(mesh);
  if (keys.empty())
    return;
  order_.resize(keys.size());
  std::ranges::transform(keys, order_.begin(), [](Key key) { return static_cast<std::uint32_t>(key); });
  // Leaves are a little over half full.
  nodes_.reserve(4 * keys.size() / leafSize);
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(keys.size())});
  subdivide(nodes_, 0, keys);

  tbb::parallel_for(std::size_t{0}, nodes_.size(),
                    [&](std::size_t i)
                    {
                      Node& node = nodes_[i];
                      if (!node.isLeaf())
                        return;
                      node.bounds = Bounds::of(mesh.corners(order_[node.first]));
                      for (const std::uint32_t triangle : trianglesOf(node).subspan(1))
                        node.bounds = node.bounds.with(Bounds::of(mesh.corners(triangle)));
                    });
  for (std::size_t i = nodes_.size(); i-- > 0;)
    if (Node& node = nodes_[i]; !node.isLeaf())
      node.bounds = nodes_[node.first].bounds.with(nodes_[node.first + 1].bounds);
}

} // namespace isodiamond
