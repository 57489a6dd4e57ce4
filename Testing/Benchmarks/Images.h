#pragma once

#include "Core/Field/Volume.h"

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <string>

namespace isodiamond::benchmark
{

/// A volume of the data folder, and where to contour it.
struct Input
{
  std::string scan;
  double isovalue = 0;
  /// If not 0, the scan is resampled linearly to this many samples an axis, in its own type and bounds.
  int resampledSize = 0;
};

/// Null if the data folder has no such scan.
vtkSmartPointer<vtkImageData> loadImage(const Input& input);

/// A view of an image that loadImage made.
Volume volumeOf(vtkImageData& image);

/// The smallest spacing.
double voxelOf(vtkImageData& image);

} // namespace isodiamond::benchmark
