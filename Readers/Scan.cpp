#include "Readers/Scan.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <sys/resource.h>

namespace isodiamond::scan
{

void setSizes(Scan& scan, const std::array<std::int64_t, 3>& size, std::int64_t steps, double interval)
{
  constexpr std::int64_t longest = 1 << 28;
  constexpr std::int64_t mostSteps = 1 << 20;
  double count = 1;
  for (const std::int64_t length : {size[0], size[1], size[2], steps, scan.components})
    count *= length > 0 && length <= longest ? static_cast<double>(length) : HUGE_VAL;
  if (count > 0x1p50 || steps > mostSteps || scan.components > mostSteps)
    refuse("Its header claims ", size[0], " x ", size[1], " x ", size[2], " samples of ", scan.components,
           " components in ", steps, " time steps, which cannot be.");
  scan.size = size;
  scan.times.resize(steps);
  for (std::int64_t step = 0; step < steps; ++step)
    scan.times[step] = static_cast<double>(step) * (std::isnormal(interval) && interval > 0 ? interval : 1);
}

void rescale(Scan& scan, double slope, double intercept)
{
  if (slope == 1 && intercept == 0)
    return;
  const SampleType stored =
      std::exchange(scan.type, fitsFloat(scan.type) ? SampleType::Float32 : SampleType::Float64);
  scan.read = [=, read = std::move(scan.read), type = scan.type,
               inLayer = scan.layerBytes() / bytesOf(scan.type)](std::int64_t step, std::int64_t begin,
                                                                 std::int64_t end, std::byte* samples)
  {
    const std::int64_t count = (end - begin) * inLayer;
    std::vector<std::byte> raw(count * bytesOf(stored));
    read(step, begin, end, raw.data());
    const auto convert = [&]<class Real>(Real* target)
    {
      withType(Samples{raw.data(), stored},
               [&](const auto* values)
               {
                 std::transform(values, values + count, target,
                                [&](auto value) {
                                  return static_cast<Real>(static_cast<double>(value) * slope + intercept);
                                });
               });
    };
    type == SampleType::Float32 ? convert(reinterpret_cast<float*>(samples))
                                : convert(reinterpret_cast<double*>(samples));
  };
}

void interleave(Scan& scan, std::int64_t channels,
                std::function<std::int64_t(std::int64_t, std::int64_t)> volumeOf)
{
  if (channels == 1)
    return;
  scan.read = [channels, volumeOf = std::move(volumeOf), read = std::move(scan.read),
               layerBytes = scan.layerBytes(), tuple = scan.components * bytesOf(scan.type)](
                  std::int64_t step, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    std::vector<std::byte> single((end - begin) * layerBytes);
    for (std::int64_t channel = 0; channel < channels; ++channel)
    {
      read(volumeOf(step, channel), begin, end, single.data());
      for (std::int64_t first = 0; first < std::ssize(single); first += tuple)
        std::copy_n(&single[first], tuple, samples + first * channels + channel * tuple);
    }
  };
  scan.components *= channels;
}

std::size_t chooseSeries(const std::vector<std::string>& labels, const std::string& choice,
                         Description& description)
{
  std::string list;
  for (const std::string& label : labels)
    list += (list.empty() ? "'" : ", '") + label + "'";
  if (labels.size() > 1)
    description.series = labels;
  if (choice.empty())
  {
    if (labels.size() > 1)
      description.warnings.push_back("Of " + std::to_string(labels.size()) +
                                     " series, the first and largest is read: " + list +
                                     ". Set Series to choose another.");
    return 0;
  }
  const auto found = std::ranges::find_if(labels, [&](const std::string& label)
                                          { return label == choice || label.starts_with(choice + ":"); });
  if (found == labels.end())
    refuse("It has no series '", choice, "', only ", list, ".");
  return found - labels.begin();
}

double millimetresIn(const std::string& unit)
{
  static const std::map<std::string, double> units{
      {"m", 1e3},        {"cm", 10},         {"mm", 1},         {"um", 1e-3},     {"\u00b5m", 1e-3},
      {"\u03bcm", 1e-3}, {"\\u00B5m", 1e-3}, {"&#181;m", 1e-3}, {"micron", 1e-3}, {"microns", 1e-3},
      {"nm", 1e-6},      {"\u00c5", 1e-7},   {"inch", 25.4}};
  const auto found = units.find(unit);
  return found == units.end() ? 0 : found->second;
}

std::string endingOf(const Path& path)
{
  std::string name = path.filename().string();
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  const Path small = name;
  return (small.extension() == ".gz" ? small.stem().extension().string() : "") + small.extension().string();
}

std::vector<Path> filesIn(const Path& folder)
{
  std::vector<Path> files;
  for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder))
    if (std::error_code ignored;
        entry.is_regular_file(ignored) && !entry.path().filename().string().starts_with('.'))
      files.push_back(entry.path());
  std::ranges::sort(files);
  return files;
}

void allowFor(double bytes)
{
  // JPEG 2000 is the slowest to decode, and a parser of text takes the most memory.
  static double seconds = 10;
  static double memory = 4e9;
  seconds += bytes / 5e5;
  memory += 8 * bytes;
  for (const auto& [resource, wanted] :
       {std::pair(RLIMIT_CPU, seconds), {RLIMIT_DATA, memory}, {RLIMIT_CORE, 0}})
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
    {
      limit.rlim_cur = std::min(static_cast<rlim_t>(std::min(wanted, 1e18)), limit.rlim_max);
      setrlimit(resource, &limit);
    }
}

} // namespace isodiamond::scan
