#pragma once

#include <vtkAOSDataArrayTemplate.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <cstdint>

namespace isodiamond::benchmark
{

using Indices = vtkAOSDataArrayTemplate<std::int32_t>;

/// Three points for each triangle: the mesh's own array if that has 32 bits, and else a copy.
vtkSmartPointer<Indices> indicesOf(vtkPolyData& mesh);

struct Quality
{
  /// The largest distance to the reference or from it, in the unit of the points.
  double distance = 0;
  std::int64_t components = 0;
  std::int64_t nonManifoldEdges = 0;
};

/// Both meshes must have triangles, and no other cells.
Quality measureQuality(vtkPolyData& mesh, vtkPolyData& reference);

} // namespace isodiamond::benchmark
