// Decimates an input surface, and gives the result the input's arrays.
#pragma once

#include "Core/Decimation/Lines/DecimateLines.h"
#include "Filters/Surfaces/InputSurface.h"

namespace vtkIsodiamond
{

/// `options` need only have the tolerances and the budget. Throws Failure.
isodiamond::DecimatedMesh DecimateSurface(const InputSurface& surface, isodiamond::DecimationOptions options,
                                          const isodiamond::Control& control);

/// The same for lines between the surface's points.
isodiamond::DecimatedLines DecimateLines(const InputSurface& surface, std::span<const std::int32_t> ends,
                                         isodiamond::DecimationOptions options,
                                         const isodiamond::Control& control);

/// The input's vertices and lines come first, as they are. Normals are taken from the new triangles.
void FillDecimated(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, vtkPolyData* output);

/// Adds the cell array "Distance", in multiples of `unit`. Throws Failure.
void AddDistances(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, double unit,
                  const isodiamond::Control& control, vtkPolyData* output);

} // namespace vtkIsodiamond
