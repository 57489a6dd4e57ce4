// Puts the frames of DICOM files together by their positions. ITK's series reader would square up a tilted
// stack, and even out its slices.
#include "Readers/DicomFile.h"

#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>

#include <map>
#include <set>

namespace isodiamond::scan
{
namespace
{

struct Slice
{
  std::shared_ptr<const DicomFile> file;
  std::size_t index;
  /// Along the normal of the series' planes.
  double height = 0;

  [[nodiscard]] const DicomFrame& frame() const { return file->frames[index]; }
};

using Series = std::vector<Slice>;

/// A scanner may put a scout view into a series.
bool belongTogether(const Slice& a, const Slice& b)
{
  const auto agree = [&](int axis)
  { return length(a.frame().steps[axis] - b.frame().steps[axis]) <= 1e-3 * length(a.frame().steps[axis]); };
  return a.file->seriesId == b.file->seriesId && a.file->size == b.file->size && agree(0) && agree(1);
}

/// Largest first. A file that is a copy of another counts once.
std::vector<Series> seriesAmong(std::vector<Path> paths)
{
  for (const Path& path : paths)
    allowFor(static_cast<double>(file_size(path)));
  std::vector<std::optional<DicomFile>> files(paths.size());
  tbb::parallel_for(std::size_t{0}, paths.size(), [&](std::size_t i) { files[i] = DicomFile::of(paths[i]); });
  std::vector<Series> all;
  std::set<std::tuple<std::string, std::array<double, 4>, std::array<double, 3>>> seen;
  for (std::optional<DicomFile>& found : files)
  {
    if (!found)
      continue;
    const auto file = std::make_shared<const DicomFile>(std::move(*found));
    const Double3 p = file->frames[0].position.value_or(Double3{});
    if (!file->instanceId.empty() &&
        !seen.emplace(file->seriesId + file->instanceId, file->order, std::array{p.x, p.y, p.z}).second)
      continue;
    for (std::size_t index = 0; index < file->frames.size(); ++index)
    {
      const Slice slice{file, index};
      const auto series =
          std::ranges::find_if(all, [&](const Series& other) { return belongTogether(other[0], slice); });
      (series != all.end() ? *series : all.emplace_back()).push_back(slice);
    }
  }
  std::ranges::stable_sort(all, std::greater{},
                           [](const Series& series) {
                             return std::ssize(series) * series[0].file->size[0] * series[0].file->size[1];
                           });
  return all;
}

std::vector<std::string> labelsOf(std::span<const Series> all)
{
  std::vector<std::string> labels;
  std::map<std::string, int> uses;
  for (const Series& series : all)
  {
    const DicomFile& file = *series[0].file;
    std::string number = file.title[0].empty() ? "0" : file.title[0];
    if (const int use = ++uses[number]; use > 1)
      number += "." + std::to_string(use);
    labels.push_back(number + ": " + (file.title[1].empty() ? "" : file.title[1] + ", ") +
                     std::to_string(file.size[0]) + " x " + std::to_string(file.size[1]) + " x " +
                     std::to_string(series.size()));
  }
  return labels;
}

/// Sorts the slices by place, and those in one place by time. Returns how many each place has.
std::size_t stack(Series& series, Scan& scan)
{
  const DicomFrame first = series[0].frame();
  const Double3 normal =
      cross(first.steps[0], first.steps[1]) / length(cross(first.steps[0], first.steps[1]));
  if (!isFinite(normal))
    refuse("Its pixels have no size or no orientation.");
  const double slack = 0.01 * length(first.steps[0]);
  scan.anatomical =
      std::ranges::all_of(series, [](const Slice& slice) { return slice.frame().position.has_value(); });
  if (!scan.anatomical && series.size() > 1)
    scan.warnings.emplace_back(
        "The slices have no positions, so they are stacked in the order of their numbers, and the "
        "volume may be a mirror image.");
  const auto positionOf = [&](const Slice& slice)
  { return scan.anatomical ? slice.frame().position.value_or(Double3{}) : normal * slice.height; };
  const auto timeOf = [](const Slice& slice)
  { return std::tuple(slice.file->order, slice.file->path, slice.index); };
  std::ranges::sort(series, {}, timeOf);
  for (std::size_t i = 0; i < series.size(); ++i)
    series[i].height = scan.anatomical ? dot(positionOf(series[i]), normal)
                                       : static_cast<double>(i) * std::abs(series[0].file->spacing);
  std::ranges::stable_sort(series, {}, &Slice::height);

  std::size_t steps = 0;
  for (auto place = series.begin(), end = place; place != series.end(); place = end)
  {
    end = std::find_if(place, series.end(),
                       [&](const Slice& slice) { return slice.height > place->height + slack; });
    if (steps != 0 && std::cmp_not_equal(end - place, steps))
      refuse("Its slices make no stack: one place has ", steps, " of them, and another ", end - place, ".");
    steps = end - place;
    std::ranges::sort(place, end, {}, timeOf);
  }

  // Under gantry tilt, the line of the positions is not the normal.
  const Double3 origin = positionOf(series[0]);
  const double rise = series[series.size() - steps].height - series[0].height;
  Double3 along = rise > 0 ? (positionOf(series[series.size() - steps]) - origin) / rise
                           : normal * std::abs(series[0].file->spacing);
  along = rise > 0 && length(along - normal) * rise < slack ? normal : along;
  scan.frame = {origin, {first.steps[0], first.steps[1], along}, {}};
  for (std::size_t i = 0; i < series.size(); ++i)
  {
    const double height = series[i].height - series[0].height;
    if (length(positionOf(series[i]) - origin - along * height) > 25 * slack)
      refuse("Its slices make no stack: that of '", series[i].file->path.filename().string(),
             "' lies beside the line of the others.");
    if (i % steps == 0)
      scan.frame.coordinates[2].push_back(height);
  }
  return steps;
}

/// The smallest that holds all the rescaled values exactly, if they are whole.
SampleType typeFor(const Series& series)
{
  ValueRange range{0, 0};
  bool whole = true;
  int bits = 0;
  for (const Slice& slice : series)
  {
    const DicomFrame& frame = slice.frame();
    whole = whole && frame.slope == std::floor(frame.slope) && frame.intercept == std::floor(frame.intercept);
    bits = std::max(bits, slice.file->bitsAllocated);
    for (const double stored : {slice.file->range.low, slice.file->range.high})
      range = {std::min(range.low, stored * frame.slope + frame.intercept),
               std::max(range.high, stored * frame.slope + frame.intercept)};
  }
  using enum SampleType;
  return whole && range.low >= 0 && range.high <= 0xff          ? UInt8
         : whole && range.low >= -0x8000 && range.high < 0x8000 ? Int16
         : whole && range.low >= 0 && range.high <= 0xffff      ? UInt16
         : bits <= 16                                           ? Float32
                                                                : Float64;
}

/// `layers` has a slice for each layer of the samples. Each file is decoded once.
void readSlices(std::span<const Slice> layers, SampleType type, std::byte* samples)
{
  std::map<const DicomFile*, std::vector<std::size_t>> ofFiles;
  for (std::size_t layer = 0; layer < layers.size(); ++layer)
    ofFiles[layers[layer].file.get()].push_back(layer);
  const auto readFile = [&](const auto& entry)
  {
    const auto pixels = entry.first->pixels();
    const auto count =
        static_cast<std::size_t>(entry.first->size[0] * entry.first->size[1] * entry.first->size[2]);
    const auto convert = [&]<class Stored, class Value>(const Stored* stored, const Value*)
    {
      for (const std::size_t layer : entry.second)
        std::transform(
            stored + layers[layer].index * count, stored + (layers[layer].index + 1) * count,
            reinterpret_cast<Value*>(samples) + layer * count,
            [slope = layers[layer].frame().slope, intercept = layers[layer].frame().intercept](Stored value)
            { return static_cast<Value>(static_cast<double>(value) * slope + intercept); });
    };
    withType(Samples{pixels.first.data(), pixels.second},
             [&](const auto* stored) {
               withType(Samples{nullptr, type}, [&](const auto* value) { convert(stored, value); });
             });
  };
  tbb::parallel_for_each(ofFiles, readFile);
}

bool hasWideGap(std::span<const double> heights)
{
  for (std::size_t i = 2; i + 1 < heights.size(); ++i)
    if (heights[i] - heights[i - 1] >
        1.9 * std::max(heights[i - 1] - heights[i - 2], heights[i + 1] - heights[i]))
      return true;
  return false;
}

} // namespace

std::optional<Scan> openDicom(const Path& path, const std::string& series)
{
  const bool ofFolder = is_directory(path);
  const std::vector<Series> own = seriesAmong(ofFolder ? filesIn(path) : std::vector{path});
  if (own.empty())
    return std::nullopt;
  // A file of several frames is a volume by itself.
  const std::vector<Series> all = ofFolder || own[0][0].file->frames.size() > 1
                                      ? own
                                      : seriesAmong(filesIn(absolute(path).parent_path()));
  const std::vector<std::string> labels = labelsOf(all);
  const auto itsOwn =
      std::ranges::find_if(all, [&](const Series& other) { return belongTogether(other[0], own[0][0]); });
  Scan scan;
  Series chosen =
      itsOwn == all.end()
          ? own[0]
          : all[chooseSeries(labels, ofFolder || !series.empty() ? series : labels[itsOwn - all.begin()],
                             scan)];
  for (const Slice& slice : chosen)
  {
    if (!slice.file->obstacle.empty())
      refuse("The DICOM file '", slice.file->path.filename().string(), "' ", slice.file->obstacle, ".");
    scan.files.push_back(slice.file->path.string());
  }

  if (chosen[0].file->frames.size() == 1)
    for (const Path& file : filesIn(absolute(chosen[0].file->path).parent_path()))
      if (endsInPreamble(file))
        scan.warnings.push_back("The file '" + file.filename().string() +
                                "' has no content. It may be a slice that is cut short.");

  const std::size_t steps = stack(chosen, scan);
  if (hasWideGap(scan.frame.coordinates[2]))
    scan.warnings.emplace_back("A slice seems to be missing. The others keep their places.");
  const auto [columns, rows, components] = chosen[0].file->size;
  scan.format = Format::Dicom;
  scan.arrayName = "DICOMImage";
  scan.components = components;
  scan.type = typeFor(chosen);
  scan.streams = chosen[0].file->frames.size() == 1;
  setSizes(scan, {columns, rows, static_cast<std::int64_t>(chosen.size() / steps)},
           static_cast<std::int64_t>(steps));
  scan.read = [chosen, steps, type = scan.type](std::size_t step, std::size_t begin, std::size_t end,
                                                std::byte* samples)
  {
    Series layers;
    for (std::size_t layer = begin; layer < end; ++layer)
      layers.push_back(chosen[layer * steps + step]);
    readSlices(layers, type, samples);
  };
  return scan;
}

} // namespace isodiamond::scan
