#include "Core/Labels/LabelRuns.h"

#include <numeric>
#include <sstream>

namespace isodiamond::labels
{
namespace
{

struct ValueRun
{
  std::int64_t value;
  std::int32_t end;
};

struct ValueLayer
{
  std::vector<ValueRun> runs;
  /// Rising, without repeats.
  std::vector<std::int64_t> values;
  /// Why a sample is no label. Reading stops there.
  std::string fault;
};

template <class T>
bool isLabel(T sample)
{
  if constexpr (std::is_floating_point_v<T>)
    return std::abs(sample) < 0x1p63 && std::trunc(sample) == sample;
  else
    return std::in_range<std::int64_t>(sample);
}

template <class T>
std::string faultOf(T sample)
{
  std::ostringstream message;
  message.precision(std::numeric_limits<T>::max_digits10);
  message << "The field is no label map: it has the value " << +sample
          << ", and labels are integers of up to 63 bits. Contour it at an isovalue instead.";
  return message.str();
}

template <class T>
void readLayer(const T* data, const Field& field, std::int64_t z, std::int64_t background, ValueLayer& layer)
{
  const Int3 size = field.domain().held.box.size;
  const std::int64_t stride = field.samples().stride;
  const Bits& valid = field.coverage().validSamples();
  for (std::int64_t first = z * size.y * size.x; first < (z + 1) * size.y * size.x; first += size.x)
    for (std::int32_t x = 0; x < size.x;)
    {
      const T* row = data + first * stride;
      const T sample = row[x * stride];
      const bool present = valid.empty() || valid[first + x];
      if (present && !isLabel(sample))
      {
        layer.fault = faultOf(sample);
        return;
      }
      ++x;
      if (valid.empty())
        while (x < size.x && row[x * stride] == sample)
          ++x;
      else
        while (x < size.x && valid[first + x] == present && (!present || row[x * stride] == sample))
          ++x;
      layer.runs.push_back({present ? static_cast<std::int64_t>(sample) : background, x});
    }
}

void sortDistinct(std::vector<std::int64_t>& values)
{
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

std::vector<std::int64_t> distinctValuesOf(std::span<const ValueRun> runs)
{
  // Most repeats are caught by a small cache, which leaves little to sort.
  std::array<std::optional<std::int64_t>, 256> seen{};
  std::vector<std::int64_t> values;
  for (const ValueRun& run : runs)
    if (std::exchange(seen[run.value & 255], run.value) != run.value)
      values.push_back(run.value);
  sortDistinct(values);
  return values;
}

} // namespace

LabelRuns::LabelRuns(const Field& field, std::span<const std::int64_t> chosen, std::int64_t background,
                     Job& job)
    : size_(field.domain().held.box.size), starts_(std::int64_t{size_.y} * size_.z + 1)
{
  std::vector<ValueLayer> layers(size_.z);
  job.forEach(size_.z,
              [&](std::int64_t z)
              {
                withType(field.samples(),
                         [&](const auto* data) { readLayer(data, field, z, background, layers[z]); });
                layers[z].values = distinctValuesOf(layers[z].runs);
              });
  std::vector<std::int64_t> firsts{0};
  for (const ValueLayer& layer : layers)
  {
    // The first is reported, whichever thread has found one soonest.
    if (!layer.fault.empty())
      throw Failure(Status::InvalidVolume, layer.fault);
    values_.insert(values_.end(), layer.values.begin(), layer.values.end());
    firsts.push_back(firsts.back() + std::ssize(layer.runs));
  }
  sortDistinct(values_);
  std::vector<std::int64_t> wanted(chosen.begin(), chosen.end());
  sortDistinct(wanted);
  std::erase_if(
      values_, [&](std::int64_t value)
      { return value == background || (!wanted.empty() && !std::ranges::binary_search(wanted, value)); });
  values_.insert(values_.begin(), background);

  runs_.resize(firsts.back());
  const Job::Stage quiet = Job::Stage::quiet(job, 1);
  job.forEach(size_.z,
              [&](std::int64_t z)
              {
                std::int64_t index = firsts[z];
                std::int64_t row = z * size_.y;
                std::int32_t begin = 0;
                for (const auto& [value, end] : std::exchange(layers[z].runs, {}))
                {
                  const auto found = std::lower_bound(values_.begin() + 1, values_.end(), value);
                  const bool known = found != values_.end() && *found == value;
                  runs_[index++] = {begin, end, known ? static_cast<Number>(found - values_.begin()) : 0};
                  begin = end < size_.x ? end : 0;
                  if (begin == 0)
                    starts_[++row] = index;
                }
              });
  relabel([&](std::int64_t index) { return runs_[index].label; });
}

void LabelRuns::relabel(const std::function<Number(std::int64_t)>& labelOf)
{
  std::int64_t count = 0;
  std::size_t row = 0;
  for (std::int64_t index = 0; index < std::ssize(runs_); ++index)
  {
    const Run run{runs_[index].begin, runs_[index].end, labelOf(index)};
    if (run.begin > 0 && runs_[count - 1].label == run.label)
      runs_[count - 1].end = run.end;
    else
      runs_[count++] = run;
    if (run.end == size_.x)
      starts_[++row] = count;
  }
  runs_.resize(count);
}

} // namespace isodiamond::labels
