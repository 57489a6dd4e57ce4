#include "Core/Decimation/Proximity.h"

#include <bit>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Decimation/Proximity.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

static_assert(hn::MaxLanes(Tag()) <= PointRun::widest);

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
HWY_INLINE Floats toFace(const Lanes3& p, const Face& face)
{
  const auto one = hn::Set(Tag(), 1);
  const auto u = clampTo(inner(p, spread(face.alongA)), one);
  const auto v = clampTo(inner(p, spread(face.alongB)), hn::Sub(one, u));
  return squared(minus(minus(p, times(spread(face.a), u)), times(spread(face.b), v)));
}

HWY_INLINE Floats toSegment(const Lanes3& p, Float3 from, Float3 to)
{
  const Float3 along = to - from;
  const Lanes3 alongs = spread(along);
  const Lanes3 offset = minus(p, spread(from));
  const auto t = hn::Mul(inner(offset, alongs), hn::Set(Tag(), inverse(dot(along, along))));
  return squared(minus(offset, times(alongs, clampTo(t, hn::Set(Tag(), 1)))));
}

bool nearAnyPoint(const PointRun& points, Float3 target, float reach)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  const Lanes3 targets = spread(target);
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
    if (!hn::AllFalse(d, hn::And(hn::FirstN(d, points.count - first),
                                 hn::Le(squared(minus(load(points, first), targets)), limit))))
      return true;
  return false;
}

HWY_INLINE Floats toSides(const Lanes3& p, const Triangle& t)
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

bool nearTriangles(const PointRun& points, std::span<const Triangle> triangles, float reach,
                   std::int32_t* choices)
{
  const Tag d;
  const Floats limit = hn::Set(d, reach * reach);
  std::array<Face, 32> faces; // NOLINT(*-member-init): written before read
  for (std::size_t i = 0; i < triangles.size(); ++i)
    faces[i] = faceOf(triangles[i][1] - triangles[i][0], triangles[i][2] - triangles[i][0]);
  for (int first = 0; first < points.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const Lanes3 p = load(points, first);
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
    const auto far = hn::And(hn::Gt(best, limit), hn::FirstN(d, points.count - first));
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
  return true;
}

/// For each mask of eight lanes, its set lanes. Highway 1.0's Compress() copies its own table at each call.
constexpr auto lanesInMask = []
{
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask)
    for (unsigned rest = mask, count = 0; rest != 0; rest &= rest - 1)
      table[mask][count++] = static_cast<std::uint8_t>(std::countr_zero(rest));
  return table;
}();

int compressChosen(const PointRun& points, const std::int32_t* choices, int choice,
                   std::array<float*, 3> target)
{
  const hn::CappedTag<float, 8> d;
  const hn::RebindToSigned<decltype(d)> numbers;
  const hn::Rebind<std::uint8_t, decltype(d)> bytes;
  const PointRun from = points;
  int count = 0;
  for (int first = 0; first < from.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const std::uint64_t mask =
        bitsOf(numbers, hn::And(hn::Eq(hn::LoadU(numbers, choices + first), hn::Set(numbers, choice)),
                                hn::FirstN(numbers, from.count - first)));
    const auto lanes =
        hn::IndicesFromVec(d, hn::PromoteTo(numbers, hn::LoadU(bytes, lanesInMask[mask].data())));
    hn::StoreU(hn::TableLookupLanes(hn::LoadU(d, from.x + first), lanes), d, target[0] + count);
    hn::StoreU(hn::TableLookupLanes(hn::LoadU(d, from.y + first), lanes), d, target[1] + count);
    hn::StoreU(hn::TableLookupLanes(hn::LoadU(d, from.z + first), lanes), d, target[2] + count);
    count += static_cast<int>(hwy::PopCount(mask));
  }
  return count;
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(nearAnyPoint);
HWY_EXPORT(nearerOfTwo);
HWY_EXPORT(nearTriangles);
HWY_EXPORT(compressChosen);

bool anyNear(const PointRun& points, Float3 target, float reach)
{
  return HWY_DYNAMIC_DISPATCH(nearAnyPoint)(points, target, reach);
}

void chooseNearest(const PointRun& points, const std::array<Triangle, 2>& triangles, std::int32_t* choices)
{
  HWY_DYNAMIC_DISPATCH(nearerOfTwo)(points, triangles, choices);
}

bool chooseWithin(const PointRun& points, std::span<const Triangle> triangles, float reach,
                  std::int32_t* choices)
{
  return HWY_DYNAMIC_DISPATCH(nearTriangles)(points, triangles, reach, choices);
}

int copyChosen(const PointRun& points, const std::int32_t* choices, int choice, std::array<float*, 3> target)
{
  return HWY_DYNAMIC_DISPATCH(compressChosen)(points, choices, choice, target);
}

} // namespace isodiamond
#endif
