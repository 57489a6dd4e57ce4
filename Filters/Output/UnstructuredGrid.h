// Core's solids as a vtkUnstructuredGrid.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/Solid.h"

class vtkUnstructuredGrid;
struct vtkIsodiamondJob;

namespace vtkIsodiamond
{

/// The output adopts the solid's buffers, but for its scalars. Boundary replaces a point array of that name.
void FillGrid(isodiamond::Solid solid, int threads, vtkUnstructuredGrid* output);

/// Puts the region between two values in the job's output. On a throw that is left untouched.
void MeshInterval(const vtkIsodiamondJob& job, isodiamond::ValueRange interval, bool preserveTopology);

/// The same for the whole field.
void MeshField(const vtkIsodiamondJob& job);

} // namespace vtkIsodiamond
