#include "Core/Field/Scan.h"

#include <algorithm>
#include <cmath>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Field/Scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

template <class T>
void markWithinAs(const T* data, std::int64_t stride, std::int64_t begin, std::int64_t end,
                  const ExactRange& range, std::uint64_t* words)
{
  const auto low = static_cast<T>(range.low);
  const auto high = static_cast<T>(range.high);
  const hn::CappedTag<T, 64> d;
  const auto lows = hn::Set(d, low);
  const auto highs = hn::Set(d, high);
  for (std::int64_t first = begin; first < end; first += 64)
  {
    std::uint64_t word = 0;
    if (stride == 1 && first + 64 <= end)
      for (std::size_t i = 0; i < 64; i += hn::Lanes(d))
      {
        const auto values = hn::LoadU(d, data + first + i);
        if constexpr (std::is_floating_point_v<T>)
          word |= bitsOf(d, hn::And(hn::Ge(values, lows), hn::Le(values, highs))) << i;
        else
          word |= bitsOf(d, hn::Not(hn::Or(hn::Lt(values, lows), hn::Gt(values, highs)))) << i;
      }
    else
      for (std::int64_t i = first; i < std::min(end, first + 64); ++i)
        word |= std::uint64_t{data[i * stride] >= low && data[i * stride] <= high} << (i - first);
    words[first / 64] = word;
  }
}

template <class T>
ExactRange rangeBetweenAs(const T* data, std::int64_t stride, std::int64_t begin, std::int64_t end,
                          const std::uint64_t* valid)
{
  T low = std::numeric_limits<T>::max();
  T high = std::numeric_limits<T>::lowest();
  const hn::CappedTag<T, 64> d;
  auto lows = hn::Set(d, low);
  auto highs = hn::Set(d, high);
  for (std::int64_t first = begin; first < end; first += 64)
  {
    const std::uint64_t word = valid != nullptr ? valid[first / 64] : ~std::uint64_t{0};
    if (stride == 1 && first + 64 <= end && ~word == 0)
      for (std::size_t i = 0; i < 64; i += hn::Lanes(d))
      {
        const auto values = hn::LoadU(d, data + first + i);
        lows = hn::Min(lows, values);
        highs = hn::Max(highs, values);
      }
    else
      for (std::int64_t i = first; i < std::min(end, first + 64); ++i)
        if (((word >> (i - first)) & 1) != 0)
        {
          low = std::min(low, data[i * stride]);
          high = std::max(high, data[i * stride]);
        }
  }
  std::array<T, 64> lanes{};
  hn::StoreU(lows, d, lanes.data());
  low = std::min(low, *std::min_element(lanes.begin(), lanes.begin() + hn::Lanes(d)));
  hn::StoreU(highs, d, lanes.data());
  high = std::max(high, *std::max_element(lanes.begin(), lanes.begin() + hn::Lanes(d)));
  return low <= high ? ExactRange{low, high} : ExactRange{};
}

void markWithin(const Samples& samples, std::int64_t begin, std::int64_t end, const ExactRange& range,
                std::uint64_t* words)
{
  withType(samples, [&](const auto* data) { markWithinAs(data, samples.stride, begin, end, range, words); });
}

ExactRange rangeBetween(const Samples& samples, std::int64_t begin, std::int64_t end,
                        const std::uint64_t* valid)
{
  return withType(samples,
                  [&](const auto* data) { return rangeBetweenAs(data, samples.stride, begin, end, valid); });
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(markWithin);
HWY_EXPORT(rangeBetween);

/// Samples in one task: whole words of bits, and tens of microseconds of work.
constexpr std::int64_t scanGrain = std::int64_t{1} << 18;

ExactRange valuesWithin(SampleType type, ExactRange range)
{
  return withType(Samples{nullptr, type},
                  [&]<class T>(const T*) -> ExactRange
                  {
                    using Limits = std::numeric_limits<T>;
                    const Exact low = std::max<Exact>(range.low, Limits::lowest());
                    const Exact high = std::min<Exact>(range.high, Limits::max());
                    if (!(low <= high))
                      return {};
                    if constexpr (std::is_integral_v<T>)
                      return {low.ceil(), high.floor()};
                    else
                    {
                      const auto nearLow = static_cast<T>(low);
                      const auto nearHigh = static_cast<T>(high);
                      return {nearLow < low ? std::nextafter(nearLow, Limits::max()) : nearLow,
                              nearHigh > high ? std::nextafter(nearHigh, Limits::lowest()) : nearHigh};
                    }
                  });
}

Bits samplesWithin(const Samples& samples, std::int64_t count, ExactRange range, Job& job)
{
  Bits bits(count);
  const ExactRange values = valuesWithin(samples.type, range);
  if (values.empty())
    std::fill_n(bits.words(), bits.wordCount(), 0);
  else
    job.forRanges(count, scanGrain,
                  [&](std::int64_t begin, std::int64_t end) {
                    HWY_DYNAMIC_DISPATCH(markWithin)(samples, begin, end, values, bits.words());
                  });
  return bits;
}

ExactRange rangeOf(const Samples& samples, std::int64_t count, const Bits& valid, Job& job)
{
  std::vector<ExactRange> parts((count + scanGrain - 1) / scanGrain);
  job.forRanges(count, scanGrain,
                [&](std::int64_t begin, std::int64_t end) {
                  parts[begin / scanGrain] =
                      HWY_DYNAMIC_DISPATCH(rangeBetween)(samples, begin, end, valid.words());
                });
  ExactRange range;
  for (const ExactRange& part : parts)
    range = {std::min(range.low, part.low), std::max(range.high, part.high)};
  // Which of -0 and +0 a vector's minimum keeps depends on the processor.
  const auto withPlainZero = [](Exact value) { return value == 0 ? Exact(0) : value; };
  return {withPlainZero(range.low), withPlainZero(range.high)};
}

} // namespace isodiamond
#endif
