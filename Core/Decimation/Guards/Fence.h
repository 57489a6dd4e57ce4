// A quick test that spares most pairs of triangles the exact one of Contact.
#pragma once

#include "Core/Decimation/Four.h"

namespace isodiamond::decimation
{

/// Six planes that stand upright on a triangle: one through each edge, and one through each corner. Another
/// triangle that is well beyond one of them, but for shared corners in that plane, neither touches it nor
/// folds onto it.
class Fence
{
public:
  /// `gap` is the distance that counts as contact, in units.
  Fence(const std::array<Int3, 3>& corners, float gap) : corners_(corners), gap_(gap)
  {
    const auto repeated = [&](int i) { return FourInts{corners[i].x, corners[i].y, corners[i].z, 0}; };
    const Four3 starts = between(corners[0], transposed(repeated(0), repeated(1), repeated(2), repeated(0)));
    const Four3 edges =
        between(corners[0], transposed(repeated(1), repeated(2), repeated(0), repeated(1))) - starts;
    const Float3 normal = cross(laneOf(edges, 0), laneOf(edges, 1));
    const Four squares = dot(edges, edges);
    const Four3 outward = cross(edges, spread(unitOrZero(normal))) / rootsOf(squares);
    const auto before = [](Four values) { return __builtin_shufflevector(values, values, 2, 0, 1, 2); };
    const Four3 atCorners = outward + Four3{before(outward.x), before(outward.y), before(outward.z)};
    planes_ = {outward, atCorners};
    offsets_ = {dot(outward, starts), dot(atCorners, starts)};
    longest_ = std::sqrt(greatestOf(squares));
    // Rounding tilts a plane by up to the gap over the least height. A thin triangle gets no useful fence.
    tilt_ = 16 * (gap + 1e-6F * longest_) * longest_ / length(normal) + 1e-4F;
  }

  /// For four triangles, by their corners.
  [[nodiscard]] FourInts excludes(const std::array<Vector<FourInts>, 3>& others) const
  {
    std::array<FourInts, 3> beyondEdges{~FourInts{}, ~FourInts{}, ~FourInts{}};
    std::array<FourInts, 3> beyondCorners = beyondEdges;
    for (const Vector<FourInts>& other : others)
    {
      const auto isAt = [&](Int3 corner)
      { return (other.x == corner.x) & (other.y == corner.y) & (other.z == corner.z); };
      const std::array shared{isAt(corners_[0]), isAt(corners_[1]), isAt(corners_[2])};
      const Four3 point = between(
          {FourInts{} + corners_[0].x, FourInts{} + corners_[0].y, FourInts{} + corners_[0].z}, other);
      const Four margin = 4 * gap_ + tilt_ * (rootsOf(dot(point, point)) + longest_);
      const auto isBeyond = [&](std::size_t kind, int i)
      { return dot(point, spread(laneOf(planes_[kind], i))) - offsets_[kind][i] > margin; };
      for (int i = 0; i < 3; ++i)
      {
        beyondEdges[i] &= isBeyond(0, i) | shared[i] | shared[(i + 1) % 3];
        beyondCorners[i] &= isBeyond(1, i) | shared[i];
      }
    }
    return beyondEdges[0] | beyondEdges[1] | beyondEdges[2] | beyondCorners[0] | beyondCorners[1] |
           beyondCorners[2];
  }

private:
  std::array<Int3, 3> corners_;
  float gap_;
  /// The normals and offsets of the planes through the edges and through the corners, from the first corner.
  std::array<Four3, 2> planes_{};
  std::array<Four, 2> offsets_{};
  float longest_ = 0;
  float tilt_ = 0;
};

} // namespace isodiamond::decimation
