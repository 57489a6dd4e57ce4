#include "Core/Field/Field.h"

#include <cmath>
#include <vector>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

const Domain& checked(const Volume& volume, const Domain& domain)
{
  if (volume.components.empty())
    throw Failure(Status::InvalidVolume, "The volume has no array of samples.");
  const auto isUnusable = [](const Samples& component)
  { return component.data == nullptr || component.stride < 1; };
  if (std::ranges::any_of(volume.components, isUnusable))
    throw Failure(Status::InvalidVolume,
                  "The volume's samples are a null pointer, or their stride is below 1.");
  for (const std::vector<Samples>& components : volume.carried)
    if (std::ranges::any_of(components, isUnusable))
      throw Failure(Status::InvalidVolume, "A carried array is a null pointer, or its stride is below 1.");
  return domain; // NOLINT(*-const-ref-from-parameter): used at once
}

Buffer<double> magnitudesOf(const std::vector<Samples>& components, std::int64_t count, Job& job)
{
  if (components.size() == 1)
    return {};
  Buffer<double> magnitudes(count);
  // For a sum of squares that has overflowed or underflowed. This power of two brings it back into range.
  const auto rescaledMagnitude = [&](std::int64_t i)
  {
    const double scale = magnitudes[i] > 1 ? 0x1p-600 : 0x1p600;
    double sum = 0;
    for (const Samples& component : components)
    {
      const double value = scale * withType(component, [&](const auto* data)
                                            { return static_cast<double>(data[i * component.stride]); });
      sum += value * value;
    }
    return std::sqrt(sum) / scale;
  };
  const bool squaresFit =
      std::ranges::none_of(components, [](const Samples& s) { return s.type == SampleType::Float64; });
  job.forRanges(count, 1 << 12,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::fill(&magnitudes[begin], magnitudes.data() + end, 0.0);
                  for (const Samples& component : components)
                    withType(component,
                             [&](const auto* data)
                             {
                               for (std::int64_t i = begin; i < end; ++i)
                               {
                                 const auto value = static_cast<double>(data[i * component.stride]);
                                 magnitudes[i] += value * value;
                               }
                             });
                  for (std::int64_t i = begin; i < end; ++i)
                    magnitudes[i] = squaresFit || std::isnormal(magnitudes[i]) ? std::sqrt(magnitudes[i])
                                                                               : rescaledMagnitude(i);
                });
  return magnitudes;
}

/// The sample that a fill value stands for: a float array holds the nearest float.
Exact asSample(double fill, SampleType type)
{
  if (type == SampleType::Float32 && std::isfinite(static_cast<float>(fill)))
    return static_cast<float>(fill);
  // The largest 64-bit integers have no double of their own.
  if (type == SampleType::Int64 && fill == 0x1p63)
    return std::numeric_limits<std::int64_t>::max();
  if (type == SampleType::UInt64 && fill == 0x1p64)
    return std::numeric_limits<std::uint64_t>::max();
  return fill;
}

/// Empty where no sample can be missing.
Bits validSamplesOf(const Volume& volume, const Samples& samples, std::int64_t count, Job& job)
{
  const bool floating = samples.type == SampleType::Float32 || samples.type == SampleType::Float64;
  const bool filled = volume.fillValue && std::isfinite(*volume.fillValue);
  const Marks hidden = volume.hiddenSamples;
  if (!floating && !filled && hidden.bytes == nullptr)
    return {};
  Bits valid = samplesWithin(samples, count, {-infinity, infinity}, job);
  if (filled)
    for (const Samples& component : volume.components)
    {
      const Exact fill = asSample(*volume.fillValue, component.type);
      const Bits fills = samplesWithin(component, count, {fill, fill}, job);
      for (std::int64_t word = 0; word < valid.wordCount(); ++word)
        valid.words()[word] &= ~fills.words()[word];
    }
  if (hidden.bytes != nullptr)
    job.forRanges(count, 1 << 16,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    for (std::int64_t i = begin; i < end; ++i)
                      if ((hidden.bytes[i] & hidden.bits) != 0)
                        valid.words()[i / 64] &= ~(std::uint64_t{1} << (i % 64));
                  });
  return valid;
}

} // namespace

Field::Field(const Volume& volume, const Domain& domain, Job& job)
    : domain_(checked(volume, domain)), space_(spaceOf(volume.frame, volume.size)),
      magnitudes_(magnitudesOf(volume.components, domain_.held.count(), job)),
      samples_(magnitudes_.empty() ? volume.components[0] : Samples::of(magnitudes_.data())),
      coverage_(domain_, validSamplesOf(volume, samples_, domain_.held.count(), job), volume.hiddenCells, job)
{
}

} // namespace isodiamond
