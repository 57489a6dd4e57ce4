#include "Core/Patch/Trilinear.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Patch/Trilinear.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

using DoubleTag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<DoubleTag>;

HWY_INLINE Doubles all(double value)
{
  return hn::Set(DoubleTag(), value);
}

/// The arguments are those of EdgeCubics.
HWY_INLINE Doubles rootsOf(Doubles c0, Doubles c1, Doubles second, Doubles third, double margin)
{
  const Doubles zero = hn::Zero(DoubleTag());
  constexpr double last = 1.0 / 8;
  const auto rest = hn::Sub(second, c1);
  const auto c2 = hn::Sub(rest, c1);
  const auto c3 = hn::Sub(third, rest);

  auto start = zero;
  auto a = c0;
  for (const double half : {4 * last, 2 * last, last})
  {
    const auto t = hn::Add(start, all(half));
    const auto value = hn::Add(hn::Mul(hn::Add(hn::Mul(hn::Add(hn::Mul(c3, t), c2), t), c1), t), c0);
    const auto inside = hn::Ge(value, zero);
    start = hn::IfThenElse(inside, t, start);
    a = hn::IfThenElse(inside, value, a);
  }

  // The parabola a + b s + c s s, from the start of the last eighth.
  const auto bend = hn::Add(hn::Mul(hn::Mul(c3, all(3)), start), c2);
  const auto b = hn::Sub(hn::Add(hn::Mul(hn::Add(bend, c2), start), c1), hn::Mul(c3, all(last * last / 2)));
  const auto c = hn::Add(bend, hn::Mul(c3, all(1.5 * last)));
  const auto root = hn::Sqrt(hn::Max(hn::Sub(hn::Mul(b, b), hn::Mul(hn::Mul(a, c), all(4))), zero));
  // Of the two forms of the falling root, the one without cancellation.
  const auto sum = hn::Add(root, hn::Abs(b));
  const auto rises = hn::Gt(b, zero);
  const auto s =
      hn::Div(hn::IfThenElse(rises, sum, hn::Add(a, a)), hn::IfThenElse(rises, hn::Mul(c, all(-2)), sum));
  // The comparison also replaces NaN, which an edge beside a missing sample may give.
  const auto within = hn::Min(hn::IfThenElseZero(hn::Gt(s, zero), s), all(last));
  return hn::Min(hn::Max(hn::Add(start, within), all(margin)), all(1 - margin));
}

void rootsOfCubics(const EdgeCubics& cubics, std::size_t count, double margin, double* roots)
{
  const DoubleTag d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d))
  {
    // The lanes past the end were never written, and may hold numbers that are slow to calculate with.
    const auto load = [&](const auto& numbers) HWY_ATTR
    { return hn::IfThenElseZero(hn::FirstN(d, count - i), hn::LoadU(d, numbers.data() + i)); };
    hn::StoreU(
        rootsOf(load(cubics.excess), load(cubics.first), load(cubics.second), load(cubics.third), margin), d,
        roots + i);
  }
}

void rootsOfSums(const EdgeSums& sums, double isovalue, std::size_t count, double margin, double* roots)
{
  const DoubleTag d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d))
  {
    const auto load = [&](const auto& numbers) HWY_ATTR
    { return hn::PromoteTo(d, hn::LoadU(hn::Rebind<std::int32_t, DoubleTag>(), numbers.data() + i)); };
    const Doubles high = hn::Max(load(sums.start), load(sums.end));
    const auto reversed = hn::Lt(load(sums.start), high);
    const auto rise = [&](const auto& forward, const auto& backward) HWY_ATTR
    { return hn::Sub(hn::IfThenElse(reversed, load(backward), load(forward)), hn::Mul(high, all(3))); };
    const Doubles root =
        rootsOf(hn::Sub(high, all(isovalue)), rise(sums.first, sums.second), rise(sums.second, sums.first),
                hn::Sub(hn::Min(load(sums.start), load(sums.end)), high), margin);
    hn::StoreU(hn::IfThenElse(reversed, hn::Sub(all(1), root), root), d, roots + i);
  }
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(rootsOfCubics);
HWY_EXPORT(rootsOfSums);

void findRoots(const EdgeSums& sums, double isovalue, std::size_t count, double margin, double* roots)
{
  HWY_DYNAMIC_DISPATCH(rootsOfSums)(sums, isovalue, count, margin, roots);
}

void findRoots(const EdgeCubics& cubics, std::size_t count, double margin, double* roots)
{
  HWY_DYNAMIC_DISPATCH(rootsOfCubics)(cubics, count, margin, roots);
}

} // namespace isodiamond
#endif
