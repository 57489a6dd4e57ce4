// Conversions of a grid's geometry between VTK and Core.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "Core/Pieces/CommonLattice.h"

namespace vtkIsodiamond
{

using isodiamond::CommonLattice;
using isodiamond::GridGeometry;
using isodiamond::SampleBox;

GridGeometry GeometryOf(vtkDataSet* volume);

/// A volume without arrays.
vtkSmartPointer<vtkDataSet> NewVolume(const GridGeometry& geometry);

} // namespace vtkIsodiamond
