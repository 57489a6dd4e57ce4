#include "Core/Meshing/Scalars.h"

#include "Core/Field/Scan.h"

#include <algorithm>

namespace isodiamond
{
namespace
{

template <class Real>
Buffer<Real> scalarsAs(const Solid& solid, const Samples& samples, const ExactRange& interval, Job& job)
{
  const auto low = static_cast<Real>(interval.low);
  const auto high = static_cast<Real>(interval.high);
  Buffer<Real> scalars(solid.pointCount());
  const auto fill = [&](const auto* data, std::int64_t begin, std::int64_t end)
  {
    for (std::int64_t i = begin; i < end; ++i)
      scalars[i] =
          solid.boundary[i] == Solid::LowerSurface ? low
          : solid.boundary[i] == Solid::UpperSurface
              ? high
              : std::clamp(static_cast<Real>(data[solid.stencils[i].from * samples.stride]), low, high);
  };
  job.forRanges(std::ssize(scalars), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                { withType(samples, [&](const auto* data) { fill(data, begin, end); }); });
  return scalars;
}

} // namespace

Attribute scalarsOf(const Solid& solid, const Samples& samples, ValueRange interval, Job& job)
{
  const ExactRange floats = valuesWithin(SampleType::Float32, {interval.low, interval.high});
  if (fitsFloat(samples.type) && !floats.empty())
    return scalarsAs<float>(solid, samples, floats, job);
  return scalarsAs<double>(solid, samples, {interval.low, interval.high}, job);
}

} // namespace isodiamond
