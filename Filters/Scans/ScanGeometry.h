// The VTK data set that has a scan's frame.
#pragma once

#include "Filters/Input/VolumeView.h"

class vtkInformation;

namespace vtkIsodiamond
{

/// An image if the axes are even. Otherwise a rectilinear grid if they are the world's, and else a structured
/// grid.
vtkSmartPointer<vtkDataSet> NewDataSetFor(const isodiamond::Frame& frame);

/// Gives such a data set the points of an extent. Throws std::bad_alloc.
void SetGeometry(const isodiamond::Frame& frame, Extent extent, vtkDataSet* output);

/// Tells the pipeline an image's frame.
void AnnounceFrame(const isodiamond::Frame& frame, vtkInformation* information);

} // namespace vtkIsodiamond
