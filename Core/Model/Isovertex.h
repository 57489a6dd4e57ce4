// How a model names a crossing: by the diamond that owns its edge, and a place along that.
#pragma once

#include "Core/Patch/SurfaceSource.h"

namespace isodiamond
{

/// Counted from an edge's inside end: the finest edges before the crossed one, and in the low eight bits, how
/// far along that one it is.
using Place = std::uint64_t;

inline constexpr int weightBits = 8;

/// How far rounding may move a vertex, in finest edges.
inline constexpr double placeRounding = 1.0 / 256;

/// Between the crossings and the places of one of a model's surfaces.
class Rounding
{
public:
  /// An interval's surfaces are 0, the lower one, and 1. They take finer steps, which leaves room to keep
  /// them apart on one edge. Either way the middle of an edge is exact.
  constexpr Rounding(bool interval, int surface)
      : steps_(interval ? 254 : 128), shift_(!interval      ? 0
                                             : surface == 0 ? crossingMargin / 4
                                                            : -crossingMargin / 4)
  {
  }

  /// The low bits of a place run from 0 to this.
  [[nodiscard]] constexpr int steps() const { return steps_; }

  [[nodiscard]] Place placeOf(const Edge& edge, const Crossing& crossing) const
  {
    const Int3 span = crossing.edge.from - edge.from;
    const auto before = static_cast<Place>(std::max({std::abs(span.x), std::abs(span.y), std::abs(span.z)}));
    return before << weightBits | (static_cast<unsigned>(crossing.weight * steps_ * 2) + 1) / 2;
  }

  [[nodiscard]] Crossing crossingAt(const Edge& edge, Place place) const
  {
    const double weight = static_cast<double>(place & lowBits(weightBits)) / steps_ + shift_;
    return {{edge.from + edge.step() * static_cast<int>(place >> weightBits), edge.direction, 0},
            std::clamp(weight, crossingMargin + 2 * std::max(shift_, 0.0),
                       1 - crossingMargin + 2 * std::min(shift_, 0.0))};
  }

private:
  int steps_;
  double shift_;
};

/// An edge as one from the centre of the diamond that owns it.
struct Spoke
{
  Diamond owner;
  int vertex;
};

inline Spoke spokeOf(const Edge& edge, const Domain& domain)
{
  const Int3 from = edge.from >> edge.scale;
  const Int3 to = from + edge.step();
  // A position with no odd coordinate is of a larger scale; else the fewer, the younger.
  const auto age = [](Int3 position)
  { return (std::popcount(static_cast<unsigned>(parityOf(position))) + 3) & 3; };
  const bool outward = age(from) < age(to);
  const Diamond owner{edge.scale, outward ? from : to};
  return {owner, domain.shapeOf(owner).vertexAt(outward ? edge.step() : -edge.step())};
}

} // namespace isodiamond
