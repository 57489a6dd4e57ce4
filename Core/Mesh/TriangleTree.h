// A bounding volume hierarchy over a mesh's usable triangles, cut along their Morton order.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond
{

class TriangleTree
{
public:
  static constexpr std::uint32_t leafSize = 8;
  /// A cut uses up a bit of the code or halves a count, and each has 32 bits.
  static constexpr std::size_t maximumDepth = 64;

  struct Bounds
  {
    Double3 low;
    Double3 high;

    static Bounds of(const std::array<Double3, 3>& p)
    {
      return {lowest(p[0], lowest(p[1], p[2])), highest(p[0], highest(p[1], p[2]))};
    }
    [[nodiscard]] Bounds with(const Bounds& other) const
    {
      return {lowest(low, other.low), highest(high, other.high)};
    }
  };

  struct Node
  {
    Bounds bounds;
    /// For a leaf, its first index in the order of the triangles; else the first of two consecutive children.
    std::uint32_t first;
    /// For a leaf, its number of triangles; else 0.
    std::uint32_t count;

    [[nodiscard]] bool isLeaf() const { return count != 0; }
  };

  explicit TriangleTree(const MeshView& mesh);

  /// The root comes first. Empty if the mesh has no usable triangle.
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  [[nodiscard]] std::span<const std::uint32_t> trianglesOf(const Node& leaf) const
  {
    return std::span(order_).subspan(leaf.first, leaf.count);
  }

private:
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> order_;
};

} // namespace isodiamond
