// Core's critical points as a vtkPolyData.
#pragma once

#include "Core/Mesh/Surface.h"

#include "vtkPolyData.h"
#include "vtkSmartPointer.h"

namespace vtkIsodiamond
{

/// A vertex for each critical point, in the precision of the surface's points. Throws std::bad_alloc.
vtkSmartPointer<vtkPolyData> CriticalPointsOf(const isodiamond::Surface& surface);

} // namespace vtkIsodiamond
