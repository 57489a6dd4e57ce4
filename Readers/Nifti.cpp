// The header goes to the library below ITK. ITK itself refuses a sheared frame, and chooses a file by its
// name.
#include "Readers/Payload.h"

#include <nifti1_io.h>

#include <map>
#include <memory>
#include <zlib.h>

namespace isodiamond::scan
{
namespace
{

/// Also tells whether the file is compressed.
std::pair<nifti_1_header, bool> niftiHeaderOf(const Path& path)
{
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  nifti_1_header header{};
  if (!file || gzread(file.get(), &header, sizeof header) != int{sizeof header})
    refuse("It is cut short or damaged within its header.");
  if (std::memcmp(reinterpret_cast<const char*>(&header) + 4, "n+2", 4) == 0)
    refuse("It is of NIfTI-2, and only NIfTI-1 is read.");
  if (std::memcmp(header.magic, "n+1", 4) != 0)
    refuse("It does not start as a NIfTI file does.");
  return {header, gzdirect(file.get()) == 0};
}

/// The sform goes before the qform, as in nibabel and FSL. Without either, only the spacing is known.
void setFrame(const nifti_image& image, Scan& scan)
{
  scan.anatomical = image.sform_code > 0 || image.qform_code > 0;
  const mat44& matrix = image.sform_code > 0 ? image.sto_xyz : image.qto_xyz;
  const double unit = image.xyz_units == NIFTI_UNITS_METER    ? 1e3
                      : image.xyz_units == NIFTI_UNITS_MICRON ? 1e-3
                                                              : 1;
  const double flip = scan.anatomical ? -1 : 1;
  for (int column = 0; column < 4; ++column)
    (column < 3 ? scan.frame.axes[column] : scan.frame.origin) =
        Double3{flip * matrix.m[0][column], flip * matrix.m[1][column], matrix.m[2][column]} * unit;
}

} // namespace

Scan openNifti(const Path& path)
{
  using enum SampleType;
  static const std::map<int, std::pair<SampleType, int>> types{
      {DT_INT8, {Int8, 1}},       {DT_UINT8, {UInt8, 1}},       {DT_INT16, {Int16, 1}},
      {DT_UINT16, {UInt16, 1}},   {DT_INT32, {Int32, 1}},       {DT_UINT32, {UInt32, 1}},
      {DT_INT64, {Int64, 1}},     {DT_UINT64, {UInt64, 1}},     {DT_FLOAT32, {Float32, 1}},
      {DT_FLOAT64, {Float64, 1}}, {DT_COMPLEX64, {Float32, 2}}, {DT_COMPLEX128, {Float64, 2}},
      {DT_RGB24, {UInt8, 3}},     {DT_RGBA32, {UInt8, 4}}};
  const auto [header, deflated] = niftiHeaderOf(path);
  const std::unique_ptr<nifti_image, void (*)(nifti_image*)> image(nifti_convert_nhdr2nim(header, nullptr),
                                                                   nifti_image_free);
  if (!image || !types.contains(image->datatype))
    refuse("Its header is damaged, or names a type of sample that is not read.");
  const auto lengthOf = [&](int axis) -> std::int64_t { return axis <= image->ndim ? image->dim[axis] : 1; };
  Scan scan;
  scan.arrayName = "NIFTI";
  std::tie(scan.type, scan.components) = types.at(image->datatype);
  // The axes after time hold channels, each of which is a whole series.
  const std::int64_t channels = lengthOf(5) * lengthOf(6) * lengthOf(7);
  const std::array size{lengthOf(1), lengthOf(2), lengthOf(3)};
  setSizes(scan, size, lengthOf(4) * channels);
  setFrame(*image, scan);
  const bool bigEndian =
      (image->byteorder == nifti_short_order()) == (std::endian::native == std::endian::big);
  readFrom(
      {path, deflated ? 0 : image->iname_offset, deflated, deflated ? image->iname_offset : 0, bigEndian},
      scan);
  setSizes(scan, size, lengthOf(4), image->dt * (image->time_units == NIFTI_UNITS_MSEC ? 1e-3 : 1));
  interleave(scan, channels,
             [steps = lengthOf(4)](std::int64_t step, std::int64_t channel)
             { return step + channel * steps; });
  if (std::isnormal(image->scl_slope) && image->datatype != DT_RGB24 && image->datatype != DT_RGBA32)
    rescale(scan, image->scl_slope, image->scl_inter);
  return scan;
}

} // namespace isodiamond::scan
