// Any polygonal data as the triangle mesh that Core decimates.
#pragma once

#include "Core/Mesh/MeshView.h"
#include "Core/Pieces/Collectives.h"

#include "vtkPolyData.h"
#include "vtkSmartPointer.h"

#include <vector>

namespace vtkIsodiamond
{

/// Whether float resolves the bounds well. Far from the origin, its rounding would rule out most edits.
bool FloatResolves(vtkDataSet* input);

/// The arrays that go to the output as they are: not the normals, the ghost array or ids.
std::vector<vtkAbstractArray*> CopiedArrays(vtkDataSetAttributes* attributes);

/// Its points have the input's numbers.
struct InputSurface
{
  /// Splits polygons and strips, leaves out ghost and hidden cells, and merges the points that are in one
  /// place and agree in their arrays, and in `sheets` unless that is empty. Throws Failure.
  explicit InputSurface(vtkPolyData* input, std::span<const std::int64_t> sheets = {});

  [[nodiscard]] isodiamond::MeshView View() const;

  vtkPolyData* Input;
  vtkSmartPointer<vtkDataArray> Points;
  /// For each point, the one that stands for it.
  std::vector<std::int32_t> Merged;
  std::vector<std::int32_t> Triangles;
  /// For each triangle, the input's cell and, if there are cell arrays, a number for its values.
  std::vector<vtkIdType> Cells;
  std::vector<std::int32_t> Groups;
  /// The points of vertices and lines, those between different cell values, and those that another surface
  /// has.
  std::vector<std::int32_t> Locked;
  std::int64_t MergedPoints = 0;
  std::int64_t BorderPoints = 0;
  /// Those that LockSharedRims() has locked.
  std::int64_t SeamPoints = 0;
};

/// Locks the points of rims that are in the same place as others, in any of the surfaces on any rank. All
/// ranks must call it.
void LockSharedRims(std::span<InputSurface> surfaces, const isodiamond::Collectives& ranks);

} // namespace vtkIsodiamond
