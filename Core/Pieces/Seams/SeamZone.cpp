#include "Core/Pieces/Seams/SeamZone.h"

#include <algorithm>

namespace isodiamond
{

std::optional<SeamZone> SeamZone::between(const Domain& lower, const Domain& upper)
{
  // In samples. Few triangles that touch a seam reach further.
  constexpr int seamReach = 64;
  const Window face = lower.own.within(upper.own);
  const int thinAxes = parityOf({face.box.size.x == 1, face.box.size.y == 1, face.box.size.z == 1});
  const int axis = std::countr_zero(static_cast<unsigned>(thinAxes));
  if (face.count() == 0 || !std::has_single_bit(static_cast<unsigned>(thinAxes)) ||
      lower.own.first[axis] > upper.own.first[axis])
    return std::nullopt;

  const Int3 across = cornerOf(thinAxes);
  const int height = face.first[axis];
  const auto depthOf = [&](const Domain& domain)
  {
    const bool twoSeams = std::popcount(domain.seams() & 9U << axis) == 2;
    return twoSeams ? std::min(seamReach, (domain.own.box.size[axis] - 2) / 2) : seamReach;
  };
  SeamZone zone;
  zone.planes_ = {{across, height - depthOf(lower)}, {-across, -height - depthOf(upper)}};
  const auto addSlopes = [&](Int3 inward, Int3 edge)
  {
    for (const int way : {-1, 1})
      zone.planes_.push_back({inward + across * way, dot(inward, edge) + height * way + 1});
  };
  for (const int side : {(axis + 1) % 3, (axis + 2) % 3})
  {
    if (face.first[side] > 0)
      addSlopes(cornerOf(1 << side), face.first);
    if (face.last()[side] < lower.last()[side])
      addSlopes(-cornerOf(1 << side), face.last());
  }
  return zone;
}

unsigned SeamZone::planesPassedBy(Int3 sample) const
{
  unsigned passed = 0;
  for (const Plane& plane : planes_)
    passed = passed << 1 | unsigned{dot(plane.normal, sample) < plane.least};
  return passed;
}

} // namespace isodiamond
