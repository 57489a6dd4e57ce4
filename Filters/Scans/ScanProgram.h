// Runs the program isodiamond-scan, which reads a file in a process of its own.
#pragma once

#include "Filters/Input/VolumeView.h"
#include "Filters/Support/Calls.h"

#include "Readers/Description.h"

namespace vtkIsodiamond
{

struct ScanChoice
{
  std::string Path;
  /// Empty for the default.
  std::string Series;
};

/// Such as VTK_FLOAT.
int VTKTypeOf(isodiamond::SampleType type);

// These throw Failure. The control can only cancel them.
isodiamond::scan::Description DescribeScan(const ScanChoice& scan, const Control& control);

/// The array has the memory that the program has written to.
vtkSmartPointer<vtkDataArray> ReadScan(const ScanChoice& scan,
                                       const isodiamond::scan::Description& description, std::size_t step,
                                       const Extent& extent, const Control& control);

} // namespace vtkIsodiamond
