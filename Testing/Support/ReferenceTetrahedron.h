#pragma once

#include "Core/Support/Vector.h"

#include <algorithm>
#include <array>
#include <utility>

namespace isodiamond
{

/// A tetrahedron of longest-edge bisection, known only by its four points.
struct ReferenceTetrahedron
{
  std::array<Int3, 4> points;

  /// The six around the diagonal of the smallest cube, of a power of two a side, that reaches `last`.
  static std::array<ReferenceTetrahedron, 6> roots(Int3 last);

  /// Whether it is a sixth of a cell.
  [[nodiscard]] bool isFinest() const;

  /// The midpoint of the longest edge, which names its diamond.
  [[nodiscard]] Int3 centre() const;
  [[nodiscard]] std::array<ReferenceTetrahedron, 2> children() const;

  [[nodiscard]] Int3 low() const
  {
    return lowest(lowest(points[0], points[1]), lowest(points[2], points[3]));
  }
  [[nodiscard]] Int3 high() const
  {
    return highest(highest(points[0], points[1]), highest(points[2], points[3]));
  }

  /// Six times the volume: positive if the first three points run counter-clockwise, seen from the fourth.
  [[nodiscard]] double signedVolume() const;

private:
  [[nodiscard]] std::pair<int, int> longestEdge() const;
};

/// Barycentric weights in one tetrahedron. They are exact, as its volume is a power of two.
class Barycentric
{
public:
  explicit Barycentric(const ReferenceTetrahedron& tetrahedron);

  [[nodiscard]] std::array<double, 4> weightsOf(Int3 point) const
  {
    const Double3 offset = (point - base_).as<double>();
    const Double3 weights{dot(slopes_[0], offset), dot(slopes_[1], offset), dot(slopes_[2], offset)};
    return {1 - weights.x - weights.y - weights.z, weights.x, weights.y, weights.z};
  }

  /// Whether the point is inside or on a face.
  [[nodiscard]] bool holds(Int3 point) const { return std::ranges::min(weightsOf(point)) >= 0; }

private:
  Int3 base_;
  std::array<Double3, 3> slopes_{};
};

} // namespace isodiamond
