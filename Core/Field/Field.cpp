#include "Core/Field/Field.h"

#include "Core/Support/Limits.h"

#include <cmath>
#include <string>
#include <vector>

namespace isodiamond
{
namespace
{

constexpr Exact infinity = std::numeric_limits<Exact>::infinity();

/// The volume's axes in the order in which Core takes them. An image's single layer comes last, which leaves
/// the order of its samples as it is.
std::array<int, 3> axesOf(const Volume& volume)
{
  return volume.size[0] == 1   ? std::array{1, 2, 0}
         : volume.size[1] == 1 ? std::array{0, 2, 1}
                               : std::array{0, 1, 2};
}

Domain checkedDomain(const Volume& volume)
{
  const auto [x, y, z] = volume.size;
  const std::string has = "The volume has " + std::to_string(x) + " x " + std::to_string(y) + " x " +
                          std::to_string(z) + " samples: ";
  if (std::min({x, y, z}) < 1 || std::ranges::count(volume.size, 1) > 1)
    throw Failure(Status::InvalidVolume, has + "it needs at least two along two axes.");
  if (std::max({x, y, z}) > limits::samplesPerAxis)
    throw Failure(Status::TooLarge,
                  has + "the limit is " + std::to_string(limits::samplesPerAxis) + " an axis.");
  if (x * y > limits::samples / z)
    throw Failure(Status::TooLarge, has + "the limit is " + std::to_string(limits::samples) + " in all.");
  if (volume.components.empty())
    throw Failure(Status::InvalidVolume, "The volume has no array of samples.");
  for (const Samples& component : volume.components)
    if (component.data == nullptr || component.stride < 1)
      throw Failure(Status::InvalidVolume,
                    "The volume's samples are a null pointer, or their stride is below 1.");
  const auto [u, v, w] = axesOf(volume);
  return {{Vector<std::int64_t>{volume.size[u], volume.size[v], volume.size[w]}.as<std::int32_t>()}};
}

Frame frameOf(const Volume& volume)
{
  Frame frame{volume.frame.origin, {}, {}};
  for (int i = 0; i < 3; ++i)
  {
    frame.axes[i] = volume.frame.axes[axesOf(volume)[i]];
    frame.coordinates[i] = volume.frame.coordinates[axesOf(volume)[i]];
  }
  return frame;
}

Buffer<double> magnitudesOf(const std::vector<Samples>& components, std::int64_t count, Job& job)
{
  if (components.size() == 1)
    return {};
  Buffer<double> magnitudes(count);
  const auto exactMagnitude = [&](std::int64_t i)
  {
    Exact sum = 0;
    for (const Samples& component : components)
    {
      const Exact value =
          withType(component, [&](const auto* data) -> Exact { return data[i * component.stride]; });
      sum += value * value;
    }
    return static_cast<double>(std::sqrt(sum));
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
                                                                               : exactMagnitude(i);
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

Field::Field(const Volume& volume, Job& job)
    : domain_(checkedDomain(volume)), space_(frameOf(volume), axesOf(volume), domain_),
      magnitudes_(magnitudesOf(volume.components, domain_.count(), job)),
      samples_(magnitudes_.empty() ? volume.components[0] : Samples::of(magnitudes_.data())),
      coverage_(domain_, validSamplesOf(volume, samples_, domain_.count(), job), volume.hiddenCells, job)
{
}

} // namespace isodiamond
