// A folder of pictures whose names differ only in their last number.
#include "Readers/ItkScan.h"

#include <itkBMPImageIO.h>
#include <itkJPEGImageIO.h>
#include <itkPNGImageIO.h>

#include <map>
#include <regex>

namespace isodiamond::scan
{
namespace
{

bool isTiff(const Path& path)
{
  return endingOf(path) == ".tif" || endingOf(path) == ".tiff";
}

/// Names the file in any failure.
template <class Work>
auto withSlice(const Path& path, const Work& work)
{
  try
  {
    return work(isTiff(path) ? openTiff(path) : openPicture(path));
  }
  catch (const std::exception& error)
  {
    const auto* ofItk = dynamic_cast<const itk::ExceptionObject*>(&error);
    refuse("The slice '", path.filename().string(), "' cannot be read. ",
           ofItk != nullptr ? "It is damaged or cut short." : error.what());
  }
}

} // namespace

Scan openPicture(const Path& path)
{
  const std::string ending = endingOf(path);
  const itk::ImageIOBase::Pointer reader =
      ending == ".png"   ? itk::ImageIOBase::Pointer(itk::PNGImageIO::New())
      : ending == ".bmp" ? itk::ImageIOBase::Pointer(itk::BMPImageIO::New())
                         : itk::ImageIOBase::Pointer(itk::JPEGImageIO::New());
  reader->SetExpandRGBPalette(false);
  Scan scan = scanOf(reader, path, "ImageScalars");
  // Such a picture's resolution is that of a print.
  scan.frame = {};
  return scan;
}

Scan openSlices(const Path& folder, const std::string& series)
{
  const std::regex numbered(R"((.*?)(\d{1,9})(\D*\.(tiff?|png|jpe?g|bmp)))", std::regex::icase);
  std::map<std::string, std::map<std::int64_t, Path>> stacks;
  for (const Path& file : filesIn(folder))
  {
    const std::string name = file.filename().string();
    if (std::smatch match;
        std::regex_match(name, match, numbered) &&
        !stacks[match[1].str() + "#" + match[3].str()].emplace(std::stoll(match[2]), file).second)
      refuse("Two of its slices have the number ", match[2], ".");
  }
  std::vector<std::string> patterns;
  for (const auto& [pattern, files] : stacks)
    if (files.size() > 1)
      patterns.push_back(pattern);
  if (patterns.empty())
    refuse("The folder holds no DICOM images, and no numbered TIFF, PNG, JPEG or BMP slices.");
  std::ranges::stable_sort(patterns, std::greater{},
                           [&](const std::string& pattern) { return stacks[pattern].size(); });
  Description notes;
  std::vector<Path> files;
  std::vector<double> numbers;
  for (const auto& [number, file] : stacks[patterns[chooseSeries(patterns, series, notes)]])
  {
    files.push_back(file);
    numbers.push_back(static_cast<double>(number));
  }

  Scan scan = withSlice(files[0], [](Scan first) { return first; });
  scan.series = notes.series;
  scan.warnings = notes.warnings;
  const Description like = scan; // NOLINT(*-slicing): without its reader
  setSizes(scan, {scan.size[0], scan.size[1], std::ssize(files)});
  double step = HUGE_VAL;
  for (std::size_t i = 1; i < numbers.size(); ++i)
    step = std::min(step, numbers[i] - numbers[i - 1]);
  for (const double number : numbers)
    scan.frame.coordinates[2].push_back((number - numbers[0]) / step);
  if (scan.frame.coordinates[2].back() >= static_cast<double>(files.size()))
    scan.warnings.emplace_back("Some numbers are missing among the slices. The others keep their places.");
  scan.streams = true;
  scan.files.assign(files.begin(), files.end());
  scan.read = [=](std::int64_t, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    for (std::int64_t layer = begin; layer < end; ++layer)
      withSlice(files[layer],
                [&](const Scan& slice)
                {
                  if (slice.size != std::array<std::int64_t, 3>{like.size[0], like.size[1], 1} ||
                      slice.type != like.type || slice.components != like.components)
                    refuse("It has several pages, or another size or type than the first.");
                  slice.read(0, 0, 1, samples + (layer - begin) * like.layerBytes());
                });
  };
  return scan;
}

} // namespace isodiamond::scan
