#include "Core/Decimation/Heights.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Decimation/Heights.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

void leastSquaredHeights(const PointColumns& points, Float3 corner, std::span<const FourFrames> triangles,
                         PointColumns::Column& squares)
{
  const Tag d;
  const Floats far = hn::Set(d, std::numeric_limits<float>::infinity());
  const auto& [x, y, z] = points.coordinates;
  for (std::size_t first = 0; first < points.count; first += hn::Lanes(d))
  {
    const Lanes3 offsets =
        minus({hn::LoadU(d, &x[first]), hn::LoadU(d, &y[first]), hn::LoadU(d, &z[first])}, spread(corner));
    Floats lowest = far;
    for (const FourFrames& four : triangles)
      for (std::size_t i = 0; i < 4; ++i)
      {
        const auto valueOf = [&](std::size_t function) HWY_ATTR {
          return inner(offsets, spread({four[function][0][i], four[function][1][i], four[function][2][i]}));
        };
        const Floats a = valueOf(0);
        const Floats b = valueOf(1);
        const Floats height = valueOf(2);
        const auto over = hn::And(hn::And(hn::Ge(a, hn::Zero(d)), hn::Ge(b, hn::Zero(d))),
                                  hn::Le(hn::Add(a, b), hn::Set(d, 1)));
        lowest = hn::Min(lowest, hn::IfThenElse(over, hn::Mul(height, height), far));
      }
    hn::StoreU(lowest, d, &squares[first]);
  }
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(leastSquaredHeights);

void findSquaredHeights(const PointColumns& points, Float3 corner, std::span<const FourFrames> triangles,
                        PointColumns::Column& squares)
{
  HWY_DYNAMIC_DISPATCH(leastSquaredHeights)(points, corner, triangles, squares);
}

} // namespace isodiamond
#endif
