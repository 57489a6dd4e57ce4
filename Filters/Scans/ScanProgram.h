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

/// One scan. The program goes on running between the calls, which spares each read its start and the headers.
class ScanProgram
{
public:
  explicit ScanProgram(ScanChoice scan);
  ~ScanProgram();

  // These throw Failure. The control can only cancel them.
  isodiamond::scan::Description Describe(const Control& control);
  /// The array has the memory that the program has written to. The program ends once it has read everything.
  vtkSmartPointer<vtkDataArray> Read(const isodiamond::scan::Description& description, std::size_t step,
                                     const Extent& extent, const Control& control);

private:
  class Process;
  ScanChoice Choice;
  std::unique_ptr<Process> Running;
  /// It lasts as long as any slab does.
  std::weak_ptr<void> SpareOfSlabs;
};

} // namespace vtkIsodiamond
