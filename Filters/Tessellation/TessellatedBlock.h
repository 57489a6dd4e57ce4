// The multi-tessellation of one data set, and its levels as VTK meshes.
#pragma once

#include "Filters/Execution/Run.h"
#include "Filters/Input/VolumeView.h"
#include "Filters/Tessellation/RepairReport.h"

#include "Core/Tessellation/Tessellation.h"

#include <vector>

class vtkUnstructuredGrid;

namespace vtkIsodiamond
{

/// Holds no reference to the input, so the pipeline frees old time steps as usual.
class TessellatedBlock
{
public:
  /// Builds the hierarchy, and adds to the report. `foreign` is as for SplitCells(). Throws Failure.
  TessellatedBlock(const Field& field, const std::vector<bool>& foreign, const Control& control,
                   RepairReport& report);

  /// Whether the hierarchy was built from this array and component, as they are now.
  [[nodiscard]] bool IsOf(const Field& field) const;

  /// The task that fills a vtkUnstructuredGrid with one level of detail. `input` is the data set that the
  /// hierarchy was built from, or a shallow copy.
  [[nodiscard]] MeshTask TaskOf(vtkDataSet* input, const isodiamond::TessellationOptions& options,
                                vtkPointSet* output) const;

  /// Gives an output the field arrays that it keeps if its task fails or does not run.
  static void Reset(vtkDataObject* output);

private:
  void Extract(vtkDataSet* input, const isodiamond::TessellationOptions& options, const Control& control,
               vtkUnstructuredGrid* output) const;

  /// Empty if every cell is hidden or a ghost.
  isodiamond::Tessellation Hierarchy;
  /// The cell arrays, averaged to all of the input's points.
  std::vector<vtkSmartPointer<vtkDataArray>> Averages;
  /// Only compared, never dereferenced.
  const vtkDataArray* Array;
  vtkMTimeType ArrayTime;
  int Component;
  std::string Name;
};

} // namespace vtkIsodiamond
