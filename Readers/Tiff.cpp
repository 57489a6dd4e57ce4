// ImageJ and OME say in a text how large a TIFF file's voxels are, and which pages are channels and time
// steps.
#include "Readers/TiffPages.h"

#include <iterator>
#include <regex>

namespace isodiamond::scan
{
namespace
{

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
  scan.read = [=, read = std::move(scan.read), bytes = scan.layerBytes()](
                  std::int64_t volume, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    for (std::int64_t layer = begin; layer < end; ++layer)
    {
      std::int64_t page = 0;
      for (const char axis : {order[2], order[1], order[0]})
        page = axis == 'C'   ? page * channels + volume % channels
               : axis == 'T' ? page * steps + volume / channels
                             : page * layers + layer;
      read(0, page, page + 1, samples + (layer - begin) * bytes);
    }
  };
  setSizes(scan, {scan.size[0], scan.size[1], layers}, steps);
  interleave(scan, channels,
             [=](std::int64_t step, std::int64_t channel) { return step * channels + channel; });
}

/// One unit in another. An empty name stands for `usual`.
double ratioOf(const std::string& unit, const std::string& other, const std::string& usual)
{
  const auto [from, to] = std::array{unit.empty() ? usual : unit, other.empty() ? usual : other};
  if (from != to && millimetresIn(from) * millimetresIn(to) == 0)
    refuse("Its axes have different units, and one of them is not known.");
  return from == to ? 1 : millimetresIn(from) / millimetresIn(to);
}

/// The Python package tifffile notes an array's shape, but not what its axes mean.
void refuseMoreAxes(const std::string& text, const Scan& scan)
{
  std::smatch match;
  if (!std::regex_search(text, match, std::regex(R"(^\{"shape": \[([\d, ]{1,100})\])")))
    return;
  std::istringstream list(std::regex_replace(match[1].str(), std::regex(","), ""));
  const auto axes =
      std::count_if(std::istream_iterator<double>(list), {}, [](double length) { return length > 1; });
  if (axes - int{scan.components > 1} > 3)
    refuse("It has more than three axes, and does not say which are time or channels. Save it as ImageJ or "
           "OME does.");
}

} // namespace

Scan openTiff(const Path& path)
{
  auto [scan, text, sides, unit] = TiffPages(path);
  const auto count = [&text = text](const char* key)
  { return static_cast<std::int64_t>(numberIn(text, key, 1)); };
  const auto side = [&sides = sides](int axis, double factor)
  { return sides[axis] * factor > 0 ? sides[axis] * factor : 1; };
  // A plain stack has no spacing between its pages, so its voxels are taken to be as deep as they are wide.
  Double3 spacing{side(0, unit), side(1, unit), side(0, unit)};
  if (text.starts_with("ImageJ="))
  {
    if (count("images") != scan.size[2])
      refuse("It claims ", count("images"), " images, but has ", scan.size[2],
             " pages. It is cut short, or is one of ImageJ's stacks of over 4 GB; save that as an image "
             "sequence.");
    spacing = {side(0, 1), side(1, 1) * ratioOf(entryIn(text, "yunit"), "", entryIn(text, "unit")),
               numberIn(text, "spacing", scan.size[2] > 1 ? 1 : side(0, 1)) *
                   ratioOf(entryIn(text, "zunit"), "", entryIn(text, "unit"))};
    arrangePages(scan, scan.components > 1 ? 1 : count("channels"), count("frames"), "CZT");
  }
  else if (const std::string order = entryIn(text, "DimensionOrder"); order.starts_with("XY"))
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
      spacing[axis] = entryIn(text, key).empty()
                          ? (axis > 0 ? spacing.x : 1)
                          : numberIn(text, key, 1) * ratioOf(entryIn(text, key + "Unit"),
                                                             entryIn(text, "PhysicalSizeXUnit"), "um");
    }
    const std::int64_t channels = count("SizeC") / scan.components;
    if (scan.size[2] > 1 && static_cast<double>(channels * count("SizeT")) * numberIn(text, "SizeZ", 1) !=
                                static_cast<double>(scan.size[2]))
      refuse("Its ", scan.size[2], " pages are not those of one image. It holds several, or a part of one.");
    arrangePages(scan, channels, count("SizeT"), order.substr(2));
  }
  else
    refuseMoreAxes(text, scan);
  scan.frame.axes = {{{spacing.x, 0, 0}, {0, spacing.y, 0}, {0, 0, spacing.z}}};
  return std::move(scan);
}

} // namespace isodiamond::scan
