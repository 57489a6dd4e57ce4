#include "Readers/TiffPages.h"

#include <tiffio.h>

#include <map>
#include <memory>

namespace isodiamond::scan
{
namespace
{

std::string tiffFault;

void noteTiffFault(const char*, const char* format, va_list values)
{
  std::array<char, 300> text{};
  tiffFault = std::vsnprintf(text.data(), text.size(), format, values) > 0 ? text.data() : "an unknown fault";
}

template <class Value>
Value tagOf(TIFF* file, std::uint32_t tag)
{
  Value value{};
  TIFFGetFieldDefaulted(file, tag, &value);
  return value;
}

struct PageForm
{
  explicit PageForm(TIFF* file)
      : width(tagOf<std::uint32_t>(file, TIFFTAG_IMAGEWIDTH)),
        height(tagOf<std::uint32_t>(file, TIFFTAG_IMAGELENGTH)),
        components(tagOf<std::uint16_t>(file, TIFFTAG_SAMPLESPERPIXEL)),
        bits(tagOf<std::uint16_t>(file, TIFFTAG_BITSPERSAMPLE)),
        format(tagOf<std::uint16_t>(file, TIFFTAG_SAMPLEFORMAT))
  {
  }

  [[nodiscard]] SampleType type() const
  {
    using enum SampleType;
    static const std::map<std::pair<int, int>, SampleType> types{
        {{SAMPLEFORMAT_UINT, 1}, UInt8},     {{SAMPLEFORMAT_UINT, 8}, UInt8},
        {{SAMPLEFORMAT_UINT, 16}, UInt16},   {{SAMPLEFORMAT_UINT, 32}, UInt32},
        {{SAMPLEFORMAT_UINT, 64}, UInt64},   {{SAMPLEFORMAT_INT, 8}, Int8},
        {{SAMPLEFORMAT_INT, 16}, Int16},     {{SAMPLEFORMAT_INT, 32}, Int32},
        {{SAMPLEFORMAT_INT, 64}, Int64},     {{SAMPLEFORMAT_IEEEFP, 32}, Float32},
        {{SAMPLEFORMAT_IEEEFP, 64}, Float64}};
    const auto found = types.find({format, bits});
    if (found == types.end())
      refuse("Its kind of sample, of ", bits,
             " bits, is not read. Save it with integers, or with floats of 32 bits.");
    return found->second;
  }

  friend bool operator==(const PageForm&, const PageForm&) = default;

  std::int64_t width;
  std::int64_t height;
  std::int64_t components;
  int bits;
  int format;
};

/// Decodes the current page, strip by strip or tile by tile.
void readPage(TIFF* file, const PageForm& form, std::byte* samples)
{
  const int orientation = tagOf<std::uint16_t>(file, TIFFTAG_ORIENTATION);
  if (orientation > ORIENTATION_BOTLEFT)
    refuse("Its pages are stored on their sides, which is not read.");
  if (tagOf<std::uint16_t>(file, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_YCBCR &&
      (tagOf<std::uint16_t>(file, TIFFTAG_COMPRESSION) != COMPRESSION_JPEG ||
       TIFFSetField(file, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB) == 0))
    refuse("It has colours in a form that is not read.");
  const bool fromRight = orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT;
  const bool tiled = TIFFIsTiled(file) != 0;
  const std::int64_t width = tiled ? tagOf<std::uint32_t>(file, TIFFTAG_TILEWIDTH) : form.width;
  const std::int64_t height = tagOf<std::uint32_t>(file, tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
  const std::int64_t planes =
      tagOf<std::uint16_t>(file, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? form.components : 1;
  const std::int64_t tuple = form.components / planes * bytesOf(form.type());
  const std::int64_t rowBytes = tiled ? TIFFTileRowSize(file) : TIFFScanlineSize(file);
  std::vector<std::byte> part(tiled ? TIFFTileSize(file) : TIFFStripSize(file));
  const auto copyRow = [&](const std::byte* row, std::int64_t left, std::int64_t y, std::int64_t plane)
  {
    std::byte* line =
        samples +
        ((orientation >= ORIENTATION_BOTRIGHT ? form.height - 1 - y : y) * form.width * planes + plane) *
            tuple;
    const std::int64_t count = std::min(width, form.width - left);
    if (planes == 1 && !fromRight && form.bits > 1)
      return void(std::copy_n(row, count * tuple, line + left * tuple));
    for (std::int64_t i = 0; i < count * tuple; ++i)
    {
      const std::int64_t x = left + i / tuple;
      line[(fromRight ? form.width - 1 - x : x) * planes * tuple + i % tuple] =
          form.bits > 1 ? row[i] : row[i / 8] >> (7 - i % 8) & std::byte{1};
    }
  };
  std::uint32_t index = 0;
  for (std::int64_t plane = 0; plane < planes; ++plane)
    for (std::int64_t top = 0; top < form.height; top += height)
      for (std::int64_t left = 0; left < form.width; left += width)
      {
        const std::int64_t rows = std::min(height, form.height - top);
        if ((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(
                file, index++, part.data(), std::ssize(part)) < std::max<std::int64_t>(rows * rowBytes, 1))
          refuse("It is damaged or cut short: ", tiffFault, ".");
        for (std::int64_t row = 0; row < rows; ++row)
          copyRow(&part[row * rowBytes], left, top + row, plane);
      }
}

} // namespace

TiffPages::TiffPages(const Path& path)
{
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandler(noteTiffFault);
  TIFF* opened = TIFFOpen(path.c_str(), "rm");
  if (opened == nullptr)
    refuse("It is no TIFF file, or is cut short: ", tiffFault, ".");
  const std::shared_ptr<TIFF> file(opened, TIFFClose);
  if (const char* text = tagOf<char*>(opened, TIFFTAG_IMAGEDESCRIPTION))
    description = text;
  for (int axis = 0; axis < 2; ++axis)
    if (const auto resolution = tagOf<float>(opened, TIFFTAG_XRESOLUTION + axis); resolution > 0)
      sides[axis] = 1.0 / resolution;
  const int code = tagOf<std::uint16_t>(opened, TIFFTAG_RESOLUTIONUNIT);
  unit = code == RESUNIT_INCH ? 25.4 : code == RESUNIT_CENTIMETER ? 10 : 0;

  const PageForm form(opened);
  const std::uintmax_t size = file_size(path);
  std::vector<std::uint64_t> pages;
  for (bool more = true; more; more = TIFFReadDirectory(opened) != 0)
  {
    if (!pages.empty() && (tagOf<std::uint32_t>(opened, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0)
      continue;
    pages.push_back(TIFFCurrentDirOffset(opened));
    if (PageForm(opened) != form || tagOf<std::uint32_t>(opened, TIFFTAG_IMAGEDEPTH) > 1)
      refuse("Page ", pages.size(), " has another size or type than the first, or is a volume itself.");
    const std::uint32_t parts =
        TIFFIsTiled(opened) != 0 ? TIFFNumberOfTiles(opened) : TIFFNumberOfStrips(opened);
    for (std::uint32_t part = 0; part < parts; ++part)
      if (TIFFGetStrileOffset(opened, part) + TIFFGetStrileByteCount(opened, part) > size)
        refuse("It is cut short within page ", pages.size(), ".");
  }
  // Otherwise a broken chain of pages would pass for a shorter one.
  if (!tiffFault.empty())
    refuse("It is damaged or cut short: ", tiffFault, ".");

  scan.format = Format::Tiff;
  scan.arrayName = "Tiff Scalars";
  scan.type = form.type();
  scan.components = form.components;
  setSizes(scan, {form.width, form.height, std::ssize(pages)});
  scan.streams = true;
  scan.read =
      [=, bytes = scan.layerBytes()](std::int64_t, std::int64_t begin, std::int64_t end, std::byte* samples)
  {
    for (std::int64_t page = begin; page < end; ++page)
    {
      if (TIFFSetSubDirectory(file.get(), pages[page]) == 0)
        refuse("It is damaged or cut short: ", tiffFault, ".");
      readPage(file.get(), form, samples + (page - begin) * bytes);
    }
  };
}

} // namespace isodiamond::scan
