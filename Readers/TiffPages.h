// The pages of a TIFF file, through libtiff. ITK's reader gives wrong values for tiles and for 32-bit
// integers.
#pragma once

#include "Readers/Scan.h"

namespace isodiamond::scan
{

struct TiffPages
{
  explicit TiffPages(const Path& path);

  /// Each page is a layer, with its top row first. Thumbnails are left out.
  Scan scan;
  std::string description;
  /// Of a pixel, in the file's own unit, or else 0.
  std::array<double, 2> sides{};
  /// That unit in millimetres, or else 0.
  double unit = 0;
};

} // namespace isodiamond::scan
