#pragma once

#include "Core/Validation/CellValidator.h"

#include <vtkAOSDataArrayTemplate.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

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
  /// The distance from the mesh that 99.9% of the reference's points are within.
  double percentile = 0;
  std::int64_t components = 0;
  std::int64_t nonManifoldEdges = 0;
  /// The fraction of the triangles that have an angle under 10 degrees.
  double sliverShare = 0;
  /// Pairs of triangles that pass through each other.
  std::int64_t crossingPairs = 0;
};

/// Both meshes must have triangles, and no other cells.
Quality measureQuality(vtkPolyData& mesh, vtkPolyData& reference);

/// The mesh must be one of ours.
CellReport measureTetrahedra(vtkUnstructuredGrid& mesh);

} // namespace isodiamond::benchmark
