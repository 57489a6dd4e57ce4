// Edges of the hierarchy, and which sample owns each finest edge.
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <cstdint>

namespace isodiamond
{

/// An edge of the hierarchy: a chain of 2^scale finest edges.
struct Edge
{
  Int3 from;
  Vector<std::int8_t> direction; ///< Each of -1, 0 and 1.
  std::uint8_t scale;

  [[nodiscard]] constexpr Int3 step() const { return direction.as<std::int32_t>(); }
  [[nodiscard]] constexpr Int3 to() const { return from + step() * (1 << scale); }
};

/// A finest edge near some origin, in one word so that loops over many are vectorised.
struct LocalEdge
{
  /// A byte for each coordinate of its start, and two bits for each of its step.
  std::uint32_t bits;

  static constexpr LocalEdge of(Int3 from, Int3 step)
  {
    return {static_cast<std::uint32_t>(from.x | from.y << 8 | from.z << 16 | (step.x + 1) << 24 |
                                       (step.y + 1) << 26 | (step.z + 1) << 28)};
  }

  [[nodiscard]] constexpr Int3 from() const { return {field(0, 255), field(8, 255), field(16, 255)}; }
  [[nodiscard]] constexpr Int3 step() const { return {field(24, 3) - 1, field(26, 3) - 1, field(28, 3) - 1}; }
  /// Below 64, and different for each step.
  [[nodiscard]] constexpr int stepCode() const { return field(24, 63); }

private:
  [[nodiscard]] constexpr int field(int shift, int mask) const
  {
    return static_cast<int>(bits >> shift) & mask;
  }
};

constexpr Edge edgeOf(Int3 from, Int3 step, int scale)
{
  return {from, step.as<std::int8_t>(), static_cast<std::uint8_t>(scale)};
}

/// Each sample owns seven finest edges: those that span, from it upward, the axes in the bits of `axes`, 1
/// to 7. A diagonal runs from its all-even end to its all-odd one, so it need not touch its owner. This gives
/// the even end as a corner of the owner's cell; the other is that corner ^ axes.
constexpr int evenEndOf(int axes, int ownerParity)
{
  return axes & ownerParity;
}

/// The sample that owns the finest edge between a and b, and the axes that it spans.
struct EdgeName
{
  Int3 owner;
  int axes;
};

constexpr EdgeName nameOfFinestEdge(Int3 a, Int3 b)
{
  return {lowest(a, b), parityOf(a) ^ parityOf(b)};
}

} // namespace isodiamond
