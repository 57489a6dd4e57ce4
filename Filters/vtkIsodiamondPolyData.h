// Core's surface as a vtkPolyData.

#ifndef vtkIsodiamondPolyData_h
#define vtkIsodiamondPolyData_h

#include "Core/Meshing/SurfaceOptions.h"

struct vtkIsodiamondJob;

namespace vtkIsodiamond
{

/// Puts the surface in the job's first output and, if the options ask for them, the critical points in its
/// second. The isovalues are the job's. On a throw both are left untouched.
void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options);

} // namespace vtkIsodiamond

#endif
