#include "Core/Smoothing/Bending.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Smoothing/Bending.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

/// The mean of the neighbours' values, less the crossings' own.
template <class D>
HWY_INLINE hn::Vec<D> laplacianAt(D d, const CrossingNet& net, const float* values, std::size_t first)
{
  const hn::RebindToSigned<D> ints;
  const auto neighbor = [&](std::size_t slot) HWY_ATTR
  {
    const auto link = hn::LoadU(ints, net.links[slot].data() + first);
    const auto sign = hn::And(link, hn::Set(ints, CrossingNet::opposed));
    return hn::Xor(hn::GatherIndex(d, values, hn::Xor(link, sign)), hn::BitCast(d, sign));
  };
  const auto sum = hn::Add(hn::Add(neighbor(0), neighbor(1)), hn::Add(neighbor(2), neighbor(3)));
  return hn::Sub(hn::Mul(sum, hn::Set(d, 0.25F)), hn::LoadU(d, values + first));
}

template <class Step>
HWY_INLINE void forLanes(std::size_t begin, std::size_t end, const Step& step)
{
  for (; begin + hn::Lanes(Tag()) <= end; begin += hn::Lanes(Tag()))
    step(Tag(), begin);
  for (; begin < end; ++begin)
    step(hn::CappedTag<float, 1>(), begin);
}

void findCurvatures(const CrossingNet& net, const Bending& bending, const float* ahead, float* curvatures,
                    std::size_t begin, std::size_t end)
{
  forLanes(begin, end,
           [&](auto d, std::size_t i) HWY_ATTR {
             hn::StoreU(hn::Add(hn::LoadU(d, &bending.bases[i]), laplacianAt(d, net, ahead, i)), d,
                        curvatures + i);
           });
}

void descend(const CrossingNet& net, Bending& bending, float* ahead, const float* curvatures, float momentum,
             std::size_t begin, std::size_t end)
{
  forLanes(begin, end,
           [&](auto d, std::size_t i) HWY_ATTR
           {
             // The Laplacian's eigenvalues reach -2, so a quarter is the longest safe step.
             const auto free = hn::Sub(hn::LoadU(d, ahead + i),
                                       hn::Mul(laplacianAt(d, net, curvatures, i), hn::Set(d, 0.25F)));
             const auto height =
                 hn::Min(hn::Max(free, hn::LoadU(d, &bending.lows[i])), hn::LoadU(d, &bending.highs[i]));
             const auto move = hn::Sub(height, hn::LoadU(d, &bending.heights[i]));
             hn::StoreU(height, d, &bending.heights[i]);
             hn::StoreU(hn::Add(height, hn::Mul(move, hn::Set(d, momentum))), d, ahead + i);
           });
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(findCurvatures);
HWY_EXPORT(descend);

void Bending::relax(const CrossingNet& net, int steps, Job& job)
{
  const auto count = static_cast<std::int64_t>(heights.size());
  Buffer<float> ahead(count);
  std::ranges::copy(heights, ahead.begin());
  Buffer<float> curvatures(count);
  for (int step = 0; step < steps; ++step)
  {
    const Job::Stage stage = Job::Stage::part(job, step, steps);
    const float momentum = static_cast<float>(step) / static_cast<float>(step + 3);
    job.forRanges(count, Job::lightGrain,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    HWY_DYNAMIC_DISPATCH(findCurvatures)
                    (net, *this, ahead.data(), curvatures.data(), begin, end);
                  });
    job.forRanges(count, Job::lightGrain,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    HWY_DYNAMIC_DISPATCH(descend)
                    (net, *this, ahead.data(), curvatures.data(), momentum, begin, end);
                  });
  }
}

} // namespace isodiamond
#endif
