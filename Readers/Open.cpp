// Chooses the format, and checks what all formats must meet.
#include "Readers/Scan.h"

#include <cmath>
#include <fstream>
#include <map>

namespace isodiamond::scan
{
namespace
{

Scan openByEnding(const Path& path, const std::string& series)
{
  static const std::map<std::string, Scan (*)(const Path&)> formats{
      {".ali", openMrc},   {".ccp4", openMrc},      {".cub", openCube},      {".cube", openCube},
      {".map", openMrc},   {".mha", openMetaImage}, {".mhd", openMetaImage}, {".mrc", openMrc},
      {".nhdr", openNrrd}, {".nii", openNifti},     {".nii.gz", openNifti},  {".nrrd", openNrrd},
      {".rec", openMrc},   {".st", openMrc},        {".tif", openTiff},      {".tiff", openTiff}};
  if (!is_regular_file(path))
    refuse(exists(path) ? "It is neither a file nor a folder." : "There is no such file or folder.");
  if (!std::ifstream(path))
    refuse(std::generic_category().message(errno), ".");
  if (file_size(path) == 0)
    refuse("The file is empty.");
  allowFor(static_cast<double>(file_size(path)));
  if (endingOf(path) == ".nc")
    return openNetCdf(path, series);
  if (const auto format = formats.find(endingOf(path)); format != formats.end())
    return format->second(path);
  if (std::optional<Scan> dicom = openDicom(path, series))
    return std::move(*dicom);
  refuse("It is no DICOM file, and does not end as NRRD, MetaImage, NIfTI, MRC, TIFF, Gaussian cube or "
         "NetCDF files do.");
}

/// Turns a list of coordinates that are even, to within the rounding of a header's text, into a spacing.
void simplifyAxis(Frame& frame, int axis)
{
  std::vector<double>& list = frame.coordinates[axis];
  if (list.empty())
    return;
  const double step = list.size() > 1 ? (list.back() - list[0]) / static_cast<double>(list.size() - 1) : 1;
  bool even = true;
  for (std::size_t i = 1; i < list.size(); ++i)
  {
    if (!((list[i] - list[i - 1]) / step > 0))
      refuse("Its coordinates along ", "xyz"[axis], " neither rise nor fall.");
    even = even && std::abs(list[i] - list[0] - static_cast<double>(i) * step) <= 0.02 * std::abs(step);
  }
  if (!even)
    return;
  frame.origin = frame.origin + frame.axes[axis] * list[0];
  frame.axes[axis] = frame.axes[axis] * step;
  list.clear();
}

} // namespace

Scan open(const Path& path, const std::string& series)
{
  std::optional<Scan> dicom = is_directory(path) ? openDicom(path, series) : std::nullopt;
  Scan scan = dicom                ? std::move(*dicom)
              : is_directory(path) ? openSlices(path, series)
                                   : openByEnding(path, series);
  for (int axis = 0; axis < 3; ++axis)
    simplifyAxis(scan.frame, axis);
  const auto [u, v, w] = scan.frame.axes;
  if ((u.y != 0 || u.z != 0 || v.x != 0 || v.z != 0) &&
      !(scan.frame.coordinates[0].empty() && scan.frame.coordinates[1].empty()))
    refuse("Its coordinates are uneven, and its dimensions are not in the order z, y, x.");
  if (!isFinite(scan.frame.origin) ||
      !(std::abs(dot(u / length(u), cross(v / length(v), w / length(w)))) > 1e-6))
    refuse("Its spacing or its orientation is flat, or is not finite.");
  return scan;
}

} // namespace isodiamond::scan
