// Uneven slices that are tilted or oblique. VTK has no volume for them, so they are a structured grid that
// carries its frame in a field array, and Isodiamond Contour takes that as a volume.
#pragma once

#include "Filters/Input/VolumeView.h"

class vtkStructuredGrid;

namespace vtkIsodiamond
{

/// Only the frame's third axis may be uneven. Throws std::bad_alloc.
void MakeSliceStack(const isodiamond::Frame& frame, Extent extent, vtkStructuredGrid* output);

/// Nothing unless the data is such a grid, whose points are all still where the frame has them.
std::optional<isodiamond::Frame> FrameOfSliceStack(vtkDataObject* data);

} // namespace vtkIsodiamond
