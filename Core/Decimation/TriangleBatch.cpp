#include "Core/Decimation/TriangleBatch.h"

#include "Core/Decimation/Contact.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Decimation/TriangleBatch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace
{

using Mask = hn::Mask<Tag>;
using Masks = std::array<Mask, 3>;

/// A triangle in each lane.
struct Triangles
{
  std::array<Lanes3, 3> places;
  Lanes3 normal;
  /// For each edge, by its first corner: across it in the triangle's plane, outward, and as long as it is.
  std::array<Lanes3, 3> outward;
  Lanes3 low, high;
};

HWY_INLINE Triangles trianglesOf(const Lanes3& a, const Lanes3& b, const Lanes3& c, const Lanes3& normal)
{
  return {{a, b, c},
          normal,
          {outer(minus(b, a), normal), outer(minus(c, b), normal), outer(minus(a, c), normal)},
          least(least(a, b), c),
          most(most(a, b), c)};
}

HWY_INLINE Floats largestOf(const Lanes3& v)
{
  return hn::Max(hn::Max(v.x, v.y), v.z);
}

HWY_INLINE Mask all(Mask a, Mask b, Mask c)
{
  return hn::And(hn::And(a, b), c);
}

/// Whether the plane of `a`, or one upright on an edge of it, has all of `b` but a shared corner well on its
/// far side. The shared corners are marked for both.
HWY_INLINE Mask keepsAway(const Triangles& a, const Masks& ofA, const Triangles& b, const Masks& ofB,
                          Floats margin, Floats edgeMargin)
{
  const auto beyond = [&](const Lanes3& axis, const Lanes3& from, Floats limit) HWY_ATTR
  {
    const Floats start = hn::Add(inner(axis, from), limit);
    return all(hn::Or(hn::Gt(inner(axis, b.places[0]), start), ofB[0]),
               hn::Or(hn::Gt(inner(axis, b.places[1]), start), ofB[1]),
               hn::Or(hn::Gt(inner(axis, b.places[2]), start), ofB[2]));
  };
  Mask away =
      hn::Or(beyond(a.normal, a.places[0], margin), beyond(minus(spread({}), a.normal), a.places[0], margin));
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i)
    away = hn::Or(away, hn::AndNot(ofA[(i + 2) % 3], beyond(a.outward[i], a.places[i], edgeMargin)));
  return away;
}

} // namespace

void findSuspects(const TriangleBatch::Members& members, const CornerMesh& mesh,
                  const Replacement& replacement, TriangleBatch::Suspects& suspects)
{
  const Tag d;
  const hn::RebindToSigned<Tag> numbers;
  const Double3 origin = mesh.place(replacement.apex);
  const auto placeOf = [&](std::int32_t point) HWY_ATTR
  { return spread((mesh.place(point) - origin).as<float>()); };
  for (int first = 0; first < members.count; first += static_cast<int>(hn::Lanes(d)))
  {
    const auto load = [&](const auto& axes) HWY_ATTR -> Lanes3 {
      return {hn::LoadU(d, &axes[0][first]), hn::LoadU(d, &axes[1][first]), hn::LoadU(d, &axes[2][first])};
    };
    const Triangles b = trianglesOf(load(members.places[0]), load(members.places[1]), load(members.places[2]),
                                    load(members.normals));
    const Mask used = hn::FirstN(d, members.count - first);
    Mask strangers = used;
    Lanes3 low = placeOf(replacement.removed >= 0 ? replacement.removed : replacement.apex);
    Lanes3 high = low;
    for (int k = 0; k < replacement.after.size(); ++k)
    {
      const Corners& corners = replacement.after[k].corners;
      const Triangles a = trianglesOf(placeOf(corners[0]), placeOf(corners[1]), placeOf(corners[2]),
                                      spread(replacement.after[k].normal.as<float>()));
      const auto same = [&](int i, int j) HWY_ATTR
      {
        return hn::RebindMask(
            d, hn::Eq(hn::Set(numbers, corners[i]), hn::LoadU(numbers, &members.corners[j][first])));
      };
      const auto inB = [&](int i) HWY_ATTR { return hn::Or(hn::Or(same(i, 0), same(i, 1)), same(i, 2)); };
      const auto inA = [&](int j) HWY_ATTR { return hn::Or(hn::Or(same(0, j), same(1, j)), same(2, j)); };
      const Masks ofA{inB(0), inB(1), inB(2)};
      const Masks ofB{inA(0), inA(1), inA(2)};
      const Mask sharesEdge = hn::Or(hn::And(ofA[0], hn::Or(ofA[1], ofA[2])), hn::And(ofA[1], ofA[2]));

      // The origin is a corner of `a`, so no coordinate is larger than the extent, and no edge twice as long.
      // The margins are far above what rounding can shift a plane by, or tilt it by over the extent.
      const Floats extent = largestOf(minus(most(a.high, b.high), least(a.low, b.low)));
      const Floats margin = hn::Add(hn::Set(d, clearance), hn::Mul(extent, hn::Set(d, 0x1p-18F)));
      const Floats edgeMargin = hn::Mul(margin, hn::Add(extent, extent));
      const Mask boxesApart = hn::Gt(largestOf(most(minus(a.low, b.high), minus(b.low, a.high))), margin);
      const Mask apart =
          hn::Or(hn::Or(sharesEdge, boxesApart), hn::Or(keepsAway(a, ofA, b, ofB, margin, edgeMargin),
                                                        keepsAway(b, ofB, a, ofA, margin, edgeMargin)));
      suspects.touching[k] |= bitsOf(d, hn::AndNot(apart, used)) << first;

      strangers = hn::AndNot(hn::Or(hn::Or(ofA[0], ofA[1]), ofA[2]), strangers);
      low = least(low, a.low);
      high = most(high, a.high);
    }
    // Rounding keeps the order of coordinates.
    const Mask within = hn::Le(largestOf(most(minus(low, b.low), minus(b.high, high))), hn::Zero(d));
    suspects.enclosed |= bitsOf(d, hn::And(strangers, within)) << first;
  }
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(findSuspects);

TriangleBatch::Suspects TriangleBatch::suspects(const Replacement& replacement) const
{
  Suspects suspects{};
  HWY_DYNAMIC_DISPATCH(findSuspects)(members_, mesh_, replacement, suspects);
  return suspects;
}

} // namespace isodiamond
#endif
