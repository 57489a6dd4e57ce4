#include "Core/Selection/Nearness.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Selection/Nearness.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;
// A typical leaf holds five points, so wider vectors would be mostly empty.
using Tag = hn::CappedTag<float, 8>;
using Floats = hn::Vec<Tag>;

struct Lanes3
{
  Floats x, y, z;
};

HWY_INLINE Lanes3 spread(Float3 v)
{
  return {hn::Set(Tag(), v.x), hn::Set(Tag(), v.y), hn::Set(Tag(), v.z)};
}

HWY_INLINE Lanes3 minus(const Lanes3& a, const Lanes3& b)
{
  return {hn::Sub(a.x, b.x), hn::Sub(a.y, b.y), hn::Sub(a.z, b.z)};
}

HWY_INLINE Lanes3 times(const Lanes3& a, Floats s)
{
  return {hn::Mul(a.x, s), hn::Mul(a.y, s), hn::Mul(a.z, s)};
}

HWY_INLINE Floats inner(const Lanes3& a, const Lanes3& b)
{
  return hn::Add(hn::Add(hn::Mul(a.x, b.x), hn::Mul(a.y, b.y)), hn::Mul(a.z, b.z));
}

HWY_INLINE Floats squared(const Lanes3& a)
{
  return inner(a, a);
}

HWY_INLINE Lanes3 load(const PointRun& points, int first)
{
  return {hn::LoadU(Tag(), points.x + first), hn::LoadU(Tag(), points.y + first),
          hn::LoadU(Tag(), points.z + first)};
}

HWY_INLINE Floats clampTo(Floats value, Floats high)
{
  return hn::Min(hn::Max(value, hn::Zero(Tag())), high);
}

/// Never infinite, so that no product with it is NaN.
HWY_INLINE float inverse(float value)
{
  return 1 / std::max(value, 1e-12F);
}

/// The squared distance to a point of the triangle (0, a, b): the nearest one, if that is in its interior.
HWY_INLINE Floats toFace(const Lanes3& p, Float3 a, Float3 b)
{
  const float aa = dot(a, a);
  const float ab = dot(a, b);
  const float bb = dot(b, b);
  const float scale = inverse(aa * bb - ab * ab);
  const Tag d;
  const Lanes3 as = spread(a);
  const Lanes3 bs = spread(b);
  const Floats pa = inner(p, as);
  const Floats pb = inner(p, bs);
  const Floats one = hn::Set(d, 1);
  const Floats cross = hn::Set(d, ab * scale);
  const Floats u = clampTo(hn::Sub(hn::Mul(pa, hn::Set(d, bb * scale)), hn::Mul(pb, cross)), one);
  const Floats v = clampTo(hn::Sub(hn::Mul(pb, hn::Set(d, aa * scale)), hn::Mul(pa, cross)), hn::Sub(one, u));
  return squared(minus(minus(p, times(as, u)), times(bs, v)));
}

HWY_INLINE Floats toSegment(const Lanes3& p, Float3 from, Float3 to)
{
  const Float3 along = to - from;
  const Lanes3 alongs = spread(along);
  const Lanes3 offset = minus(p, spread(from));
  const Floats t = hn::Mul(inner(offset, alongs), hn::Set(Tag(), inverse(dot(along, along))));
  return squared(minus(offset, times(alongs, clampTo(t, hn::Set(Tag(), 1)))));
}

template <bool quad>
HWY_INLINE bool nearShape(const PointRun& points, const Polygon& polygon, float reach, unsigned& farProbes)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  const Float3 zero{};
  const Float3 a = polygon.corners[1] - polygon.corners[0];
  const Float3 b = polygon.corners[2] - polygon.corners[0];
  const Float3 c = polygon.corners[3] - polygon.corners[0];
  const Lanes3 origin = spread(polygon.corners[0]);
  unsigned near = 0;
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const auto used = hn::FirstN(d, points.count - first);
    const Lanes3 p = minus(load(points, first), origin);
    Floats distance = hn::Min(hn::Min(toFace(p, a, b), toSegment(p, zero, a)),
                              hn::Min(toSegment(p, a, b), toSegment(p, zero, b)));
    if constexpr (quad)
      distance =
          hn::Min(hn::Min(distance, toFace(p, b, c)), hn::Min(toSegment(p, b, c), toSegment(p, zero, c)));
    if (!hn::AllFalse(d, hn::AndNot(hn::Le(distance, limit), used)))
      return false;
#pragma GCC unroll 7
    for (int probe = 0; probe < (quad ? 7 : 4); ++probe)
    {
      const auto& weights = Polygon::probeWeights[probe];
      Float3 place{-0.0F, -0.0F, -0.0F};
      if (weights[1] != 0)
        place = place + a * weights[1];
      if (weights[2] != 0)
        place = place + b * weights[2];
      if (weights[3] != 0)
        place = place + c * weights[3];
      near |= unsigned{!hn::AllFalse(d, hn::And(used, hn::Le(squared(minus(p, spread(place))), limit)))}
              << probe;
    }
  }
  farProbes &= ~near;
  return true;
}

bool nearPolygon(const PointRun& points, const Polygon& polygon, float reach, unsigned& farProbes)
{
  return polygon.quad ? nearShape<true>(points, polygon, reach, farProbes)
                      : nearShape<false>(points, polygon, reach, farProbes);
}

bool nearTargets(const PointRun& points, std::span<const Float3> targets, float reach)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const Lanes3 p = load(points, first);
    auto far = hn::FirstN(d, points.count - first);
    for (const Float3& target : targets)
      far = hn::AndNot(hn::Le(squared(minus(p, spread(target))), limit), far);
    if (!hn::AllFalse(d, far))
      return false;
  }
  return true;
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(nearPolygon);
HWY_EXPORT(nearTargets);

bool allNear(const PointRun& points, const Polygon& polygon, float reach, unsigned& farProbes)
{
  return HWY_DYNAMIC_DISPATCH(nearPolygon)(points, polygon, reach, farProbes);
}

bool allNear(const PointRun& points, std::span<const Float3> targets, float reach)
{
  return HWY_DYNAMIC_DISPATCH(nearTargets)(points, targets, reach);
}

} // namespace isodiamond
#endif
