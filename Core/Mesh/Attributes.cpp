#include "Core/Mesh/Attributes.h"

#include "Core/Support/Job.h"

#include <cmath>

namespace isodiamond
{
namespace
{

Attribute allocate(bool floats, std::size_t size)
{
  return floats ? Attribute(Buffer<float>(size)) : Attribute(Buffer<double>(size));
}

template <class T, class Real>
void blend(const T* data, std::int64_t stride, std::span<const Stencil> stencils, Real* target,
           std::size_t width)
{
  for (const Stencil& stencil : stencils)
  {
    const auto mix = [weight = stencil.weight](double a, double b)
    { return a == b ? a : a * (1 - weight) + b * weight; };
    const auto inRow = [&](std::int64_t i)
    {
      return mix(static_cast<double>(data[i * stride]),
                 static_cast<double>(data[(i + stencil.alongX) * stride]));
    };
    const auto inLayer = [&](std::int64_t i) { return mix(inRow(i), inRow(i + stencil.alongY)); };
    *target =
        static_cast<Real>(mix(inLayer(stencil.from), inLayer(stencil.to - stencil.alongX - stencil.alongY)));
    target += width;
  }
}

} // namespace

void interpolate(const Samples& samples, std::span<const Stencil> stencils, double* values)
{
  withType(samples, [&](const auto* data) { blend(data, samples.stride, stencils, values, 1); });
}

Attribute interpolate(std::span<const Samples> components, std::span<const Stencil> stencils, Job& job)
{
  const std::size_t width = components.size();
  Attribute result =
      allocate(std::ranges::all_of(components, fitsFloat, &Samples::type), width * stencils.size());
  const auto fill = [&](std::int64_t begin, std::int64_t end, std::size_t i, auto& values)
  {
    withType(components[i],
             [&](const auto* data)
             {
               blend(data, components[i].stride, stencils.subspan(begin, end - begin),
                     &values[width * begin + i], width);
             });
  };
  job.forRanges(std::ssize(stencils), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::size_t i = 0; i < width; ++i)
                    std::visit([&](auto& values) { fill(begin, end, i, values); }, result);
                });
  return result;
}

Result<Attribute> interpolate(std::span<const Samples> components, std::span<const Stencil> stencils,
                              const Control& control)
{
  return Job::run<Attribute>(control, [&](Job& job) { return interpolate(components, stencils, job); });
}

Result<Attribute> isovalueScalars(const Surface& surface, SampleType type, const Control& control)
{
  const auto work = [&](Job& job)
  {
    const auto fits = [](const Surface::Part& part)
    { return part.isovalue == 0 || std::isnormal(static_cast<float>(part.isovalue)); };
    Attribute result =
        allocate(fitsFloat(type) && std::ranges::all_of(surface.parts, fits), surface.pointCount());
    std::int64_t first = 0;
    for (const Surface::Part& part : surface.parts)
    {
      job.forRanges(
          part.points, 4 * Job::lightGrain,
          [&](std::int64_t begin, std::int64_t end)
          {
            std::visit(
                [&]<class Real>(Buffer<Real>& values)
                { std::fill_n(&values[first + begin], end - begin, static_cast<Real>(part.isovalue)); },
                result);
          });
      first += part.points;
    }
    return result;
  };
  return Job::run<Attribute>(control, work);
}

} // namespace isodiamond
