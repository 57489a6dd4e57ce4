// ITK takes each page for a slice. ImageJ and OME say in a text which pages are channels and time steps.
#include "Readers/ItkScan.h"

#include <itkTIFFImageIO.h>
#include <tiffio.h>

#include <regex>

namespace isodiamond::scan
{
namespace
{

struct Tags
{
  std::string description;
  /// Of a pixel, in the file's own unit, or else 0.
  std::array<double, 2> sides{};
};

/// ITK would take a broken chain of pages for a shorter one.
Tags checkedTagsOf(const Path& path)
{
  static std::string fault;
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandler(
      [](const char*, const char* format, va_list values)
      {
        std::array<char, 300> text{};
        fault =
            std::vsnprintf(text.data(), text.size(), format, values) > 0 ? text.data() : "an unknown fault";
      });
  const std::unique_ptr<TIFF, void (*)(TIFF*)> file(TIFFOpen(path.c_str(), "rm"), TIFFClose);
  if (!file)
    refuse("It is no TIFF file, or is cut short: ", fault, ".");
  Tags tags;
  if (char* text = nullptr; TIFFGetField(file.get(), TIFFTAG_IMAGEDESCRIPTION, &text) != 0)
    tags.description = text;
  for (int axis = 0; axis < 2; ++axis)
    if (float resolution = 0;
        TIFFGetField(file.get(), TIFFTAG_XRESOLUTION + axis, &resolution) != 0 && resolution > 0)
      tags.sides[axis] = 1.0 / resolution;
  const std::uintmax_t size = file_size(path);
  for (bool more = true; more; more = TIFFReadDirectory(file.get()) != 0)
  {
    const std::uint32_t parts =
        TIFFIsTiled(file.get()) != 0 ? TIFFNumberOfTiles(file.get()) : TIFFNumberOfStrips(file.get());
    for (std::uint32_t part = 0; part < parts; ++part)
      if (TIFFGetStrileOffset(file.get(), part) + TIFFGetStrileByteCount(file.get(), part) > size)
        refuse("It is cut short within page ", TIFFCurrentDirectory(file.get()) + 1, ".");
  }
  if (!fault.empty())
    refuse("It is damaged or cut short: ", fault, ".");
  return tags;
}

/// The value after `key=` in ImageJ's lines or OME's attributes, or else empty.
std::string entryIn(const std::string& text, const std::string& key)
{
  std::smatch match;
  return std::regex_search(text, match, std::regex(R"(\s)" + key + R"(=["']?([^\s"']{1,40}))"))
             ? match[1].str()
             : "";
}

double numberIn(const std::string& text, const std::string& key, double otherwise)
{
  const double number = std::strtod(entryIn(text, key).c_str(), nullptr);
  return number > 0 && number < 1e9 ? number : otherwise;
}

/// `order` has the letters C, Z and T, from the one that changes fastest between pages.
void arrangePages(Scan& scan, std::int64_t channels, std::int64_t steps, const std::string& order)
{
  const std::int64_t pages = scan.size[2];
  if (channels * steps == 1)
    return;
  if (channels * steps == 0 || pages % (channels * steps) != 0 ||
      !std::ranges::is_permutation(order, std::string_view("CZT")))
    refuse("Its ", pages, " pages do not make up the ", channels, " channels and ", steps,
           " time steps that it claims.");
  const std::int64_t layers = pages / (channels * steps);
  const auto all = std::make_shared<std::vector<std::byte>>();
  scan.read = [=, read = std::move(scan.read), bytes = scan.layerBytes()](std::int64_t volume, std::int64_t,
                                                                          std::int64_t, std::byte* samples)
  {
    if (all->empty())
    {
      all->resize(pages * bytes);
      read(0, 0, pages, all->data());
    }
    for (std::int64_t layer = 0; layer < layers; ++layer)
    {
      std::int64_t page = 0;
      for (const char axis : {order[2], order[1], order[0]})
        page = axis == 'C'   ? page * channels + volume % channels
               : axis == 'T' ? page * steps + volume / channels
                             : page * layers + layer;
      std::copy_n(&(*all)[page * bytes], bytes, samples + layer * bytes);
    }
  };
  setSizes(scan, {scan.size[0], scan.size[1], layers}, steps);
  interleave(scan, channels,
             [=](std::int64_t step, std::int64_t channel) { return step * channels + channel; });
}

} // namespace

Scan openTiff(const Path& path)
{
  const auto [text, sides] = checkedTagsOf(path);
  const auto reader = itk::TIFFImageIO::New();
  // A palette only colours a stack's values.
  reader->SetExpandRGBPalette(false);
  Scan scan = scanOf(reader, path, "Tiff Scalars");
  const auto count = [&text = text](const char* key)
  { return static_cast<std::int64_t>(numberIn(text, key, 1)); };
  // A plain stack has no spacing between its pages, so its voxels are taken to be as deep as they are wide.
  Double3 spacing{scan.frame.axes[0].x, scan.frame.axes[1].y, scan.frame.axes[0].x};
  if (text.starts_with("ImageJ="))
  {
    if (count("images") != scan.size[2])
      refuse("It claims ", count("images"), " images, but has ", scan.size[2],
             " pages. It is cut short, or is one of ImageJ's "
             "stacks of over 4 GB; save that as an image sequence.");
    spacing = {sides[0] > 0 ? sides[0] : 1, sides[1] > 0 ? sides[1] : 1, numberIn(text, "spacing", 1)};
    arrangePages(scan, scan.components > 1 ? 1 : count("channels"), count("frames"), "CZT");
  }
  else if (const std::string order = entryIn(text, "DimensionOrder"); order.starts_with("XY"))
  {
    spacing = {numberIn(text, "PhysicalSizeX", 1), numberIn(text, "PhysicalSizeY", 1),
               numberIn(text, "PhysicalSizeZ", 1)};
    arrangePages(scan, count("SizeC") / scan.components, count("SizeT"), order.substr(2));
  }
  scan.frame.axes = {{{spacing.x, 0, 0}, {0, spacing.y, 0}, {0, 0, spacing.z}}};
  return scan;
}

} // namespace isodiamond::scan
