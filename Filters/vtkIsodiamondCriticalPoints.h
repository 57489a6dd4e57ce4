// Core's critical points as a vtkPolyData.

#ifndef vtkIsodiamondCriticalPoints_h
#define vtkIsodiamondCriticalPoints_h

#include "Core/Mesh/Surface.h"

#include "vtkPolyData.h"
#include "vtkSmartPointer.h"

namespace vtkIsodiamond
{

/// One vertex for each, in the precision of the surface's points. Throws std::bad_alloc.
vtkSmartPointer<vtkPolyData> CriticalPointsOf(const isodiamond::Surface& surface);

} // namespace vtkIsodiamond

#endif
