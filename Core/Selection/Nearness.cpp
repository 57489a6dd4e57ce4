#include "Core/Selection/Nearness.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Selection/Nearness.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, PointRun::widest>;
using Floats = hn::Vec<Tag>;

template <class D>
struct Lanes3
{
  hn::Vec<D> x, y, z;
};

template <class D = Tag>
HWY_INLINE Lanes3<D> spread(Float3 v)
{
  return {hn::Set(D(), v.x), hn::Set(D(), v.y), hn::Set(D(), v.z)};
}

template <class D>
HWY_INLINE Lanes3<D> minus(const Lanes3<D>& a, const Lanes3<D>& b)
{
  return {hn::Sub(a.x, b.x), hn::Sub(a.y, b.y), hn::Sub(a.z, b.z)};
}

template <class D>
HWY_INLINE Lanes3<D> times(const Lanes3<D>& a, hn::Vec<D> s)
{
  return {hn::Mul(a.x, s), hn::Mul(a.y, s), hn::Mul(a.z, s)};
}

template <class D>
HWY_INLINE hn::Vec<D> inner(const Lanes3<D>& a, const Lanes3<D>& b)
{
  return hn::Add(hn::Add(hn::Mul(a.x, b.x), hn::Mul(a.y, b.y)), hn::Mul(a.z, b.z));
}

template <class D>
HWY_INLINE hn::Vec<D> squared(const Lanes3<D>& a)
{
  return inner(a, a);
}

template <class D = Tag>
HWY_INLINE Lanes3<D> load(const PointRun& points, int first)
{
  return {hn::LoadU(D(), points.x + first), hn::LoadU(D(), points.y + first),
          hn::LoadU(D(), points.z + first)};
}

template <class V>
HWY_INLINE V clampTo(V value, V high)
{
  return hn::Min(hn::Max(value, hn::Zero(hn::DFromV<V>())), high);
}

/// Never infinite, so that no product with it is NaN.
HWY_INLINE float inverse(float value)
{
  return 1 / std::max(value, 1e-12F);
}

/// The triangle (0, a, b), with the vectors that give a point's weights of a and b.
struct Face
{
  Float3 a, b, alongA, alongB;
};

HWY_INLINE Face faceOf(Float3 a, Float3 b)
{
  const float aa = dot(a, a);
  const float ab = dot(a, b);
  const float bb = dot(b, b);
  const float scale = inverse(aa * bb - ab * ab);
  return {a, b, (a * bb - b * ab) * scale, (b * aa - a * ab) * scale};
}

/// The squared distance to a point of the face: the nearest one, if that is in its interior.
template <class D>
HWY_INLINE hn::Vec<D> toFace(const Lanes3<D>& p, const Face& face)
{
  const auto one = hn::Set(D(), 1);
  const auto u = clampTo(inner(p, spread<D>(face.alongA)), one);
  const auto v = clampTo(inner(p, spread<D>(face.alongB)), hn::Sub(one, u));
  return squared(minus(minus(p, times(spread<D>(face.a), u)), times(spread<D>(face.b), v)));
}

template <class D>
HWY_INLINE hn::Vec<D> toSegment(const Lanes3<D>& p, Float3 from, Float3 to)
{
  const Float3 along = to - from;
  const Lanes3<D> alongs = spread<D>(along);
  const Lanes3<D> offset = minus(p, spread<D>(from));
  const auto t = hn::Mul(inner(offset, alongs), hn::Set(D(), inverse(dot(along, along))));
  return squared(minus(offset, times(alongs, clampTo(t, hn::Set(D(), 1)))));
}

/// A polygon from its first corner: the triangles (0, a, b) and (0, b, c). The second of a triangle is one of
/// its sides, which costs less than a branch.
struct Fan
{
  Float3 a, b, c;

  explicit Fan(const Polygon& polygon)
      : a(polygon.corners[1] - polygon.corners[0]), b(polygon.corners[2] - polygon.corners[0]),
        c(polygon.corners[3] - polygon.corners[0])
  {
  }
};

template <class D>
HWY_INLINE hn::Vec<D> toSides(const Lanes3<D>& p, const Fan& fan)
{
  const Float3 zero{};
  return hn::Min(
      hn::Min(hn::Min(toSegment(p, zero, fan.a), toSegment(p, fan.a, fan.b)), toSegment(p, zero, fan.b)),
      hn::Min(toSegment(p, fan.b, fan.c), toSegment(p, zero, fan.c)));
}

using WideTag = hn::CappedTag<float, readAhead>;

/// Apart, so that what it needs is worked out only when it is called.
HWY_NOINLINE bool nearSides(const Lanes3<WideTag>& p, hn::Mask<WideTag> far, const Fan& fan, float reach)
{
  return hn::AllFalse(WideTag(), hn::AndNot(hn::Le(toSides(p, fan), hn::Set(WideTag(), reach * reach)), far));
}

bool nearPolygon(const PointRun& points, const PointRun& witnesses, const Polygon& polygon, float reach,
                 unsigned& farProbes)
{
  const WideTag d;
  const auto limit = hn::Set(d, reach * reach);
  const auto origin = spread<WideTag>(polygon.corners[0]);
  const Fan fan(polygon);
  const std::array faces{faceOf(fan.a, fan.b), faceOf(fan.b, fan.c)};
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const auto p = minus(load<WideTag>(points, first), origin);
    const auto far = hn::AndNot(hn::Le(hn::Min(toFace(p, faces[0]), toFace(p, faces[1])), limit),
                                hn::FirstN(d, points.count - first));
    if (!hn::AllFalse(d, far) && !nearSides(p, far, fan, reach))
      return false;
  }

  unsigned near = 0;
  for (int first = 0; first < witnesses.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const auto used = hn::FirstN(d, witnesses.count - first);
    const auto p = minus(load<WideTag>(witnesses, first), origin);
#pragma GCC unroll 7
    for (int probe = 0; probe < Polygon::probeCount(true); ++probe)
    {
      const auto& weights = Polygon::probeWeights[probe];
      Float3 place{-0.0F, -0.0F, -0.0F};
      if (weights[1] != 0)
        place = place + fan.a * weights[1];
      if (weights[2] != 0)
        place = place + fan.b * weights[2];
      if (weights[3] != 0)
        place = place + fan.c * weights[3];
      near |=
          unsigned{!hn::AllFalse(d, hn::And(used, hn::Le(squared(minus(p, spread<WideTag>(place))), limit)))}
          << probe;
    }
  }
  farProbes &= ~near;
  return true;
}

/// The root of the largest that `squaredDistance(points)` gives.
template <class Distance>
HWY_INLINE float farthest(const PointRun& points, const Distance& squaredDistance)
{
  const Tag d;
  Floats largest = hn::Zero(d);
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
    largest = hn::Max(largest, hn::IfThenElseZero(hn::FirstN(d, points.count - first),
                                                  squaredDistance(load(points, first))));
  return std::sqrt(hn::GetLane(hn::MaxOfLanes(d, largest)));
}

float farthestFromPolygon(const PointRun& points, const Polygon& polygon)
{
  const Fan fan(polygon);
  const std::array faces{faceOf(fan.a, fan.b), faceOf(fan.b, fan.c)};
  return farthest(points,
                  [&](const Lanes3<Tag>& point) HWY_ATTR
                  {
                    const Lanes3 p = minus(point, spread(polygon.corners[0]));
                    return hn::Min(hn::Min(toFace(p, faces[0]), toFace(p, faces[1])), toSides(p, fan));
                  });
}

float farthestFromTargets(const PointRun& points, std::span<const Float3> targets)
{
  return farthest(points,
                  [&](const Lanes3<Tag>& p) HWY_ATTR
                  {
                    Floats least = hn::Set(Tag(), std::numeric_limits<float>::infinity());
                    for (const Float3& target : targets)
                      least = hn::Min(least, squared(minus(p, spread(target))));
                    return least;
                  });
}

float nearestPoint(const PointRun& points, Float3 target)
{
  const Tag d;
  Floats least = hn::Set(d, std::numeric_limits<float>::infinity());
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
    least = hn::IfThenElse(hn::FirstN(d, points.count - first),
                           hn::Min(least, squared(minus(load(points, first), spread(target)))), least);
  return std::sqrt(hn::GetLane(hn::MinOfLanes(d, least)));
}

bool nearAnyPoint(std::span<const PointRun> runs, Float3 target, float reach)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  const Lanes3 targets = spread(target);
  for (const PointRun& run : runs)
    for (int first = 0; first < run.count; first += static_cast<int>(hn::Lanes(d)))
      if (!hn::AllFalse(d, hn::And(hn::FirstN(d, run.count - first),
                                   hn::Le(squared(minus(load(run, first), targets)), limit))))
        return true;
  return false;
}

HWY_INLINE Floats toSides(const Lanes3<Tag>& p, const Triangle& t)
{
  return hn::Min(hn::Min(toSegment(p, t[0], t[1]), toSegment(p, t[1], t[2])), toSegment(p, t[2], t[0]));
}

HWY_INLINE void storeChoices(Floats numbers, std::int32_t* choices)
{
  const hn::RebindToSigned<Tag> d;
  hn::StoreU(hn::ConvertTo(d, numbers), d, choices);
}

void nearerOfTwo(const PointRun& points, const std::array<Triangle, 2>& triangles, std::int32_t* choices)
{
  const Tag d;
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const Lanes3 p = load(points, first);
    const auto to = [&](const Triangle& t) HWY_ATTR
    { return hn::Min(toFace(minus(p, spread(t[0])), faceOf(t[1] - t[0], t[2] - t[0])), toSides(p, t)); };
    storeChoices(hn::IfThenElseZero(hn::Lt(to(triangles[1]), to(triangles[0])), hn::Set(d, 1)),
                 choices + first);
  }
}

bool nearTriangles(std::span<const PointRun> runs, std::span<const Triangle> triangles, float reach,
                   std::int32_t* choices)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  std::array<Face, 32> faces; // NOLINT(*-member-init): written before read
  for (std::size_t i = 0; i < triangles.size(); ++i)
    faces[i] = faceOf(triangles[i][1] - triangles[i][0], triangles[i][2] - triangles[i][0]);
  for (const PointRun& run : runs)
  {
    for (int first = 0; first < run.count; first += static_cast<int>(hn::Lanes(d)))
    {
      const Lanes3 p = load(run, first);
      Floats best = hn::Set(d, std::numeric_limits<float>::max());
      Floats choice = hn::Zero(d);
      Floats number = hn::Zero(d);
      const auto offer = [&](Floats distance) HWY_ATTR
      {
        choice = hn::IfThenElse(hn::Lt(distance, best), number, choice);
        best = hn::Min(distance, best);
        number = hn::Add(number, hn::Set(d, 1));
      };
      for (std::size_t i = 0; i < triangles.size(); ++i)
        offer(toFace(minus(p, spread(triangles[i][0])), faces[i]));
      const auto far = hn::And(hn::Gt(best, limit), hn::FirstN(d, run.count - first));
      if (!hn::AllFalse(d, far))
      {
        // The others keep their choice, so that it does not depend on which points share a vector.
        best = hn::IfThenElseZero(far, best);
        number = hn::Zero(d);
        for (const Triangle& triangle : triangles)
          offer(toSides(p, triangle));
        if (!hn::AllFalse(d, hn::Gt(best, limit)))
          return false;
      }
      storeChoices(choice, choices + first);
    }
    choices += PointRun::widest;
  }
  return true;
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(nearPolygon);
HWY_EXPORT(farthestFromPolygon);
HWY_EXPORT(farthestFromTargets);
HWY_EXPORT(nearestPoint);
HWY_EXPORT(nearAnyPoint);
HWY_EXPORT(nearerOfTwo);
HWY_EXPORT(nearTriangles);

bool anyNear(std::span<const PointRun> runs, Float3 target, float reach)
{
  return HWY_DYNAMIC_DISPATCH(nearAnyPoint)(runs, target, reach);
}

void chooseNearest(const PointRun& points, const std::array<Triangle, 2>& triangles, std::int32_t* choices)
{
  HWY_DYNAMIC_DISPATCH(nearerOfTwo)(points, triangles, choices);
}

bool chooseWithin(std::span<const PointRun> runs, std::span<const Triangle> triangles, float reach,
                  std::int32_t* choices)
{
  return HWY_DYNAMIC_DISPATCH(nearTriangles)(runs, triangles, reach, choices);
}

bool allNear(const PointRun& points, const PointRun& witnesses, const Polygon& polygon, float reach,
             unsigned& farProbes)
{
  return HWY_DYNAMIC_DISPATCH(nearPolygon)(points, witnesses, polygon, reach, farProbes);
}

float farthestFrom(const PointRun& points, const Polygon& polygon)
{
  return HWY_DYNAMIC_DISPATCH(farthestFromPolygon)(points, polygon);
}

float farthestFrom(const PointRun& points, std::span<const Float3> targets)
{
  return HWY_DYNAMIC_DISPATCH(farthestFromTargets)(points, targets);
}

float nearestTo(const PointRun& points, Float3 target)
{
  return HWY_DYNAMIC_DISPATCH(nearestPoint)(points, target);
}

} // namespace isodiamond
#endif
