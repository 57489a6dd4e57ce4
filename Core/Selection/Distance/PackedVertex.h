// A vertex of the full surface in one word, and the runs of such vertices that a brick stores.
#pragma once

#include "Core/Patch/SurfaceSource.h"
#include "Core/Selection/Distance/BrickOrder.h"

#include <span>

namespace isodiamond
{

struct PackedVertex
{
  static constexpr int axisBits = 6;
  static constexpr int weightShift = 3 * axisBits;
  static constexpr int weightSteps = 1 << (32 - weightShift);
  /// How far packing may move a vertex, in finest edges.
  static constexpr double rounding = 0.5 / weightSteps;

  /// From the lowest bits up: the three coordinates of middle(), and the weight from the edge's even end.
  std::uint32_t bits;

  static constexpr PackedVertex of(Int3 middle, double weight)
  {
    const auto steps = static_cast<std::uint32_t>(static_cast<int>(weight * (2 * weightSteps) + 1) >> 1);
    return {static_cast<std::uint32_t>(middle.x | middle.y << axisBits | middle.z << 2 * axisBits) |
            steps << weightShift};
  }

  /// The middle of the vertex's edge, in half cells from the brick's origin.
  [[nodiscard]] constexpr Int3 middle() const
  {
    const auto field = [&](int axis)
    { return static_cast<int>((bits >> axis * axisBits) & lowBits(axisBits)); };
    return {field(0), field(1), field(2)};
  }

  /// The step of an edge from its even end, along an axis on which it has this middle.
  static constexpr int stepAt(int middle) { return (middle & 1) * (2 - (middle & 3)); }

  /// The edge starts at its even end.
  [[nodiscard]] constexpr Crossing crossing(Int3 origin) const
  {
    const Int3 m = middle();
    const Int3 step{stepAt(m.x), stepAt(m.y), stepAt(m.z)};
    return {edgeOf(origin + ((m - step) >> 1), step, 0),
            static_cast<double>(bits >> weightShift) / weightSteps};
  }
};

/// For each axis and each coordinate of a middle: that middle's coordinate from the brick's origin, and the
/// signed length of its edge.
struct UnevenAxes
{
  std::array<std::array<float, 2 * BrickOrder::side + 1>, 3> middles;
  std::array<std::array<float, 2 * BrickOrder::side + 1>, 3> steps;
};

struct VertexRun
{
  /// So many words can be read past the end of the vertices.
  static constexpr int spare = 16;

  std::span<const PackedVertex> vertices;
  /// The brick's first sample.
  Int3 origin;
  /// Null on even axes.
  const UnevenAxes* uneven;
};

} // namespace isodiamond
