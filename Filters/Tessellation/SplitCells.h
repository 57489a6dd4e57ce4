// The 3D cells of any data set, as tetrahedra over its own points.
#pragma once

#include "Filters/Support/Calls.h"

#include "vtkType.h"

#include <cstdint>
#include <vector>

class vtkDataObject;
class vtkDataSet;

namespace vtkIsodiamond
{

struct SplitMesh
{
  /// Four point ids for each tetrahedron. Tetrahedra that were cut from other cells are never inverted.
  std::vector<std::int32_t> Tetrahedra;
  /// The 3D cells that are not hidden. This includes the foreign cells, which give no tetrahedra.
  std::vector<vtkIdType> VisibleCells;
  /// As in RepairReport.
  std::int64_t LowerDimensionalCells = 0;
  std::int64_t UnmatchedTriangles = 0;
};

/// Whether `data` is a data set with a 3D cell, hidden or not.
bool HasSolidCells(vtkDataObject* data);

/// `foreign` is as from FindForeignCells(). Throws Failure.
SplitMesh SplitCells(vtkDataSet* mesh, const std::vector<bool>& foreign, const Control& control);

} // namespace vtkIsodiamond
