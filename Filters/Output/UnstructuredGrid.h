// Core's solids as a vtkUnstructuredGrid.
#pragma once

#include "Core/Mesh/Solid.h"

class vtkUnstructuredGrid;

namespace vtkIsodiamond
{

/// The output adopts the solid's buffers, except its scalars. Boundary replaces any point array of that name.
void FillGrid(isodiamond::Solid solid, int threads, vtkUnstructuredGrid* output);

} // namespace vtkIsodiamond
