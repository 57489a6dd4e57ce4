// The values of a field on any data set, where Core cannot read them as a volume.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "Core/Field/Histogram.h"

#include "vtkDoubleArray.h"

namespace vtkIsodiamond
{

/// The chosen component or the magnitude, at each point or cell. A missing value is NaN. Throws Failure.
vtkSmartPointer<vtkDoubleArray> ValuesOf(const Field& field);

/// The histogram of those values. It also widens `range`, whose ends may be NaN, to hold them. Throws
/// Failure.
isodiamond::Histogram SummaryOfGrid(const Field& field, std::int64_t draws, isodiamond::ValueRange& range);

/// The draws for the histogram of each of so many blocks.
inline std::int64_t DrawsForEach(std::size_t blocks)
{
  return isodiamond::Histogram::usualDraws /
         std::clamp<std::int64_t>(static_cast<std::int64_t>(blocks), 1, 128);
}

} // namespace vtkIsodiamond
