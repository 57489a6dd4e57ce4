// Core's surface as a vtkPolyData.
#pragma once

#include "Filters/Output/PointArrays.h"

#include "Core/Field/Volume.h"
#include "Core/Mesh/Surface.h"
#include "Core/Options/SurfaceOptions.h"

#include <vector>

class vtkPolyData;
struct vtkIsodiamondJob;

namespace vtkIsodiamond
{

struct Source;

/// The default isovalue, or none if every sample is missing.
std::vector<double> MidRange(isodiamond::ValueRange range);

/// The arrays that come from the volume: the carried ones, and with `scalars` the isovalues.
vtkSmartPointer<vtkPointData> PointArraysOf(const isodiamond::Surface& surface, const Field& field,
                                            bool scalars, std::span<const CarriedArray> carried,
                                            const isodiamond::Control& control);

/// The output adopts the surface's buffers. Its normals replace a point array of the same name.
void FillPolyData(isodiamond::Surface surface, bool capping, int threads, vtkPolyData* output);

/// As Contour(), for a source in pieces, with the options' isovalues. All ranks must call it.
void ContourPieces(const Source& source, isodiamond::SurfaceOptions options, bool scalars,
                   const isodiamond::Control& control);

/// Puts the surface in the job's first output and, if the options ask for them, the critical points in its
/// second. The isovalues are the job's. On a throw both are left untouched.
void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options);

} // namespace vtkIsodiamond
