// The figures that Isodiamond Contour gives of its whole output.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"

namespace vtkIsodiamond
{

struct ContourReport
{
  /// Of the outputs on all ranks. `shared` are of the volumes that all ranks have, and `own` of this rank's
  /// other meshes. All ranks must call it.
  static ContourReport Of(vtkDataObject* output, std::span<const SurfaceReport> shared,
                          std::span<const SurfaceReport> own, const Collectives& ranks);

  /// Gives each mesh of the output the field arrays FullCells, ConnectedComponents and LimitingArray.
  void AddTo(vtkDataObject* output) const;

  std::int64_t Cells = 0;
  /// Meshes that have a point of their boundaries in the same place are connected.
  std::int64_t Components = 0;
  /// With the sum of the full cells, the largest bound, and the first limiting array.
  SurfaceReport Surface;
};

} // namespace vtkIsodiamond
