// Which neighbouring samples of one side a surface leaves connected, and the digital topology that follows.
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

enum class Adjacency
{
  Tetrahedra, ///< Along the finest edges of the hierarchy.
  Six,        ///< Along the grid's edges: marching cubes, at or above the isovalue.
  Eighteen,   ///< Also across the diagonals of faces: marching cubes, below the isovalue.
  Squares     ///< VTK's marching squares, on either side: also from (1, 0) to (0, 1).
};

/// Whether a sample is joined to the one that is a step of -1, 0 or 1 along each axis away.
constexpr bool joins(Adjacency adjacency, Int3 sample, Int3 step)
{
  const int axes = parityOf(step);
  switch (adjacency)
  {
  case Adjacency::Tetrahedra:
    return (parityOf(sample) & axes) == 0 || (parityOf(sample) & axes) == axes;
  case Adjacency::Six:
    return dot(step, step) == 1;
  case Adjacency::Eighteen:
    return axes != 7;
  case Adjacency::Squares:
    break;
  }
  return step.x != step.y;
}

/// A bit for each of the 3 x 3 x 3 samples around one, x fastest.
using Neighborhood = std::uint32_t;

/// The step to the sample of a neighbourhood's bit.
constexpr Int3 stepOfBit(int bit)
{
  return {bit % 3 - 1, bit / 3 % 3 - 1, bit / 9 - 1};
}

/// Tells how the samples of one side hang together around a sample of a 3D volume, by Bertrand's geodesic
/// neighbourhoods (Simple Points, Topological Numbers and Geodesic Neighborhoods in Cubic Grids, 1994).
class Link
{
public:
  constexpr Link(Adjacency adjacency, Int3 sample) : adjacency_(adjacency), parity_(parityOf(sample)) {}

  /// The samples that the centre is joined to.
  [[nodiscard]] constexpr Neighborhood direct() const { return grown(centre) & ~centre; }

  /// Calls `visit(bit)` with one sample of each separate group of members that the centre would join.
  template <class Visit>
  constexpr void forEachGroup(Neighborhood members, const Visit& visit) const
  {
    Neighborhood near = members & direct();
    for (int steps = adjacency_ == Adjacency::Six ? 2 : int{adjacency_ == Adjacency::Eighteen}; steps > 0;
         --steps)
      near = grown(near) & members & ~centre;
    while (near != 0)
    {
      visit(std::countr_zero(near));
      Neighborhood group = near & -near;
      for (Neighborhood before = 0; group != before && group != near;)
        group = grown(before = group) & near;
      near &= ~group;
    }
  }

  [[nodiscard]] constexpr int groups(Neighborhood members) const
  {
    int count = 0;
    forEachGroup(members, [&](int) { ++count; });
    return count;
  }

  static constexpr Neighborhood centre = 1 << 13;
  static constexpr Neighborhood all = (1 << 27) - 1;

private:
  /// By axis: the samples of the lowest layer, and the shift to the next layer.
  static constexpr std::array<Neighborhood, 3> lowestLayers{0111111111, 0007007007, 0000000777};
  static constexpr std::array<int, 3> shifts{1, 3, 9};

  /// The samples that are one step along an axis from any of these.
  static constexpr Neighborhood beside(Neighborhood samples, int axis)
  {
    return (samples & ~(lowestLayers[axis] << 2 * shifts[axis])) << shifts[axis] |
           (samples & ~lowestLayers[axis]) >> shifts[axis];
  }

  /// With all samples that they are joined to.
  [[nodiscard]] constexpr Neighborhood grown(Neighborhood samples) const
  {
    if (adjacency_ == Adjacency::Tetrahedra)
    {
      // An edge leads from even coordinates to odd ones on all the axes that it spans, or the other way.
      Neighborhood outward = samples;
      Neighborhood inward = samples;
      for (int axis = 0; axis < 3; ++axis)
      {
        const Neighborhood middle = lowestLayers[axis] << shifts[axis];
        const Neighborhood even = ((parity_ >> axis) & 1) != 0 ? ~middle : middle;
        outward |= beside(outward & even, axis);
        inward |= beside(inward & ~even, axis);
      }
      return outward | inward;
    }
    const Neighborhood alongX = samples | beside(samples, 0);
    if (adjacency_ == Adjacency::Six)
      return alongX | beside(samples, 1) | beside(samples, 2);
    return alongX | beside(alongX, 1) | beside(alongX | beside(samples, 1), 2);
  }

  Adjacency adjacency_;
  int parity_;
};

} // namespace isodiamond
