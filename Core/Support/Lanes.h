// A vector of floats, and a point in each of its lanes. Highway's foreach_target.h has this read once for
// each instruction set, so its guard toggles.
#if defined(ISODIAMOND_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ISODIAMOND_LANES_H
#undef ISODIAMOND_LANES_H
#else
#define ISODIAMOND_LANES_H
#endif

#include "Core/Support/Vector.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, 16>;
using Floats = hn::Vec<Tag>;

/// A bit for each lane of a mask, of any type and at most 64 lanes.
template <class D>
HWY_INLINE std::uint64_t bitsOf(D d, hn::Mask<D> mask)
{
  std::uint64_t bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

struct Lanes3
{
  Floats x, y, z;
};

HWY_INLINE Lanes3 spread(Float3 v)
{
  return {hn::Set(Tag(), v.x), hn::Set(Tag(), v.y), hn::Set(Tag(), v.z)};
}

HWY_INLINE Lanes3 plus(const Lanes3& a, const Lanes3& b)
{
  return {hn::Add(a.x, b.x), hn::Add(a.y, b.y), hn::Add(a.z, b.z)};
}

HWY_INLINE Lanes3 minus(const Lanes3& a, const Lanes3& b)
{
  return {hn::Sub(a.x, b.x), hn::Sub(a.y, b.y), hn::Sub(a.z, b.z)};
}

HWY_INLINE Lanes3 times(const Lanes3& a, Floats s)
{
  return {hn::Mul(a.x, s), hn::Mul(a.y, s), hn::Mul(a.z, s)};
}

HWY_INLINE Lanes3 least(const Lanes3& a, const Lanes3& b)
{
  return {hn::Min(a.x, b.x), hn::Min(a.y, b.y), hn::Min(a.z, b.z)};
}

HWY_INLINE Lanes3 most(const Lanes3& a, const Lanes3& b)
{
  return {hn::Max(a.x, b.x), hn::Max(a.y, b.y), hn::Max(a.z, b.z)};
}

HWY_INLINE Floats inner(const Lanes3& a, const Lanes3& b)
{
  return hn::Add(hn::Add(hn::Mul(a.x, b.x), hn::Mul(a.y, b.y)), hn::Mul(a.z, b.z));
}

HWY_INLINE Lanes3 outer(const Lanes3& a, const Lanes3& b)
{
  return {hn::Sub(hn::Mul(a.y, b.z), hn::Mul(a.z, b.y)), hn::Sub(hn::Mul(a.z, b.x), hn::Mul(a.x, b.z)),
          hn::Sub(hn::Mul(a.x, b.y), hn::Mul(a.y, b.x))};
}

HWY_INLINE Floats squared(const Lanes3& a)
{
  return inner(a, a);
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
