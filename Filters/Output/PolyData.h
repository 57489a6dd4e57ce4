// Core's surface as a vtkPolyData.
#pragma once

#include "Core/Mesh/Surface.h"

class vtkPolyData;

namespace vtkIsodiamond
{

constexpr const char* MorphArrayName = "MorphVector";

/// The output adopts the surface's buffers. The normals replace any point array of the same name.
void FillPolyData(isodiamond::Surface surface, bool capping, int threads, vtkPolyData* output);

} // namespace vtkIsodiamond
