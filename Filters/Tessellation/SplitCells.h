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
  /// Four points for each. Those that were cut from other cells are not negative.
  std::vector<std::int32_t> Tetrahedra;
  /// The 3D cells that are not hidden, with the foreign cells, which give no tetrahedra.
  std::vector<vtkIdType> VisibleCells;
  /// As in Findings.
  std::int64_t FlatCells = 0;
  std::int64_t UnmatchedTriangles = 0;
};

/// Whether it is a data set with a 3D cell, hidden or not.
bool HasSolidCells(vtkDataObject* data);

/// `foreign` is as from FindForeignCells(). Throws Failure.
SplitMesh SplitCells(vtkDataSet* mesh, const std::vector<bool>& foreign, const Control& control);

} // namespace vtkIsodiamond
