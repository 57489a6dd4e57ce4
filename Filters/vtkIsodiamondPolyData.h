// Core's surface as a vtkPolyData.

#ifndef vtkIsodiamondPolyData_h
#define vtkIsodiamondPolyData_h

#include "Core/Meshing/Surface.h"
#include "Core/Meshing/SurfaceOptions.h"

class vtkPolyData;
struct vtkIsodiamondJob;

namespace vtkIsodiamond
{

/// Puts the surface in the job's first output and, if the options ask for them, the critical points in its
/// second. On a throw both are left untouched.
void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options);

/// Sets DistanceBound, FieldBound and RemovedComponents.
void SetFieldArrays(const isodiamond::Surface& surface, vtkPolyData* output);

} // namespace vtkIsodiamond

#endif
