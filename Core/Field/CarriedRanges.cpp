#include "Core/Field/CarriedRanges.h"

#include "Core/Field/Scan.h"

#include <cmath>

namespace isodiamond
{
namespace
{

constexpr ValueRange noValues{std::numeric_limits<double>::infinity(),
                              -std::numeric_limits<double>::infinity()};

ValueRange componentRange(const Samples& samples, std::int64_t count, const Bits& valid, Job& job)
{
  Bits counted;
  if (samples.type == SampleType::Float32 || samples.type == SampleType::Float64)
  {
    counted = samplesWithin(samples, count, {noValues.high, noValues.low}, job);
    for (std::int64_t word = 0; word < valid.wordCount(); ++word)
      counted.words()[word] &= valid.words()[word];
  }
  const ExactRange range = rangeOf(samples, count, counted.empty() ? valid : counted, job);
  return {range.low.nearest(), range.high.nearest()};
}

ValueRange magnitudeRange(const std::vector<Samples>& components, std::int64_t count, const Bits& valid,
                          Job& job)
{
  constexpr std::int64_t grain = 1 << 12;
  std::vector<ValueRange> parts((count + grain - 1) / grain, noValues);
  job.forRanges(count, grain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::array<double, grain> squares{};
                  for (const Samples& component : components)
                    withType(component,
                             [&](const auto* data)
                             {
                               for (std::int64_t i = begin; i < end; ++i)
                               {
                                 const auto value = static_cast<double>(data[i * component.stride]);
                                 squares[i - begin] += value * value;
                               }
                             });
                  ValueRange part = noValues;
                  for (std::int64_t i = begin; i < end; ++i)
                    if (const double square = squares[i - begin];
                        std::isfinite(square) && (valid.empty() || valid[i]))
                      part = {std::min(part.low, square), std::max(part.high, square)};
                  parts[begin / grain] = part;
                });
  ValueRange range = noValues;
  for (const ValueRange& part : parts)
    range = {std::min(range.low, part.low), std::max(range.high, part.high)};
  return range.low <= range.high ? ValueRange{std::sqrt(range.low), std::sqrt(range.high)} : range;
}

} // namespace

std::vector<ValueRange> carriedRangesOf(std::span<const std::vector<Samples>> arrays, std::int64_t count,
                                        const Bits& valid, Job& job)
{
  std::vector<ValueRange> ranges;
  for (const std::vector<Samples>& components : arrays)
  {
    for (const Samples& component : components)
      ranges.push_back(componentRange(component, count, valid, job));
    if (components.size() > 1)
      ranges.push_back(magnitudeRange(components, count, valid, job));
  }
  return ranges;
}

void includeRanges(std::vector<ValueRange>& ranges, std::span<const ValueRange> others)
{
  for (std::size_t i = 0; i < others.size(); ++i)
    if (i == ranges.size())
      ranges.push_back(others[i]);
    else
      ranges[i] = {std::min(ranges[i].low, others[i].low), std::max(ranges[i].high, others[i].high)};
}

} // namespace isodiamond
