// The run loop that the filters and the view share, and the end of an update.
#pragma once

#include "Filters/Support/Diagnostics.h"

#include "Core/Options/Focus.h"

#include "vtkType.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkPointSet;

namespace vtkIsodiamond
{

/// One mesh to make: that of a volume, or of a block of tetrahedra.
struct MeshTask
{
  /// Whether all ranks take part in it. Such tasks come first, and are the same on all ranks.
  bool Shared = false;
  /// For each piece of the mesh on this rank, an output for each port.
  std::vector<std::vector<vtkPointSet*>> Outputs;
  /// Fills the outputs, or throws.
  std::function<void(isodiamond::Budget, const Control&)> Mesh;
  /// The cells that this rank would get, or 0 on a failure. It is called only under a limit on cells.
  std::function<std::int64_t(isodiamond::Budget, const Control&)> CountCells;
};

/// Runs the tasks in turn, each with its share of the budget and of the progress. A task that fails on any
/// rank has its outputs put back as they were, and does not stop the others. Returns whether all succeeded.
/// All ranks must call it.
bool MeshEach(vtkAlgorithm* filter, std::span<const MeshTask> tasks, isodiamond::Budget budget,
              const Collectives& ranks, const Control& control, Diagnostics& diagnostics);

/// Reports progress to the filter, and stops when the filter is aborted.
Control ControlOf(vtkAlgorithm* filter, int threads);

struct Outcome
{
  /// On any rank.
  bool Failed = false;
  /// Of all ranks' outputs on the rank that reports, and 0 on the others.
  vtkIdType Cells = 0;
};

/// Shares an abort, makes the output fit to be sent, and reports all ranks' messages on the first, since only
/// its messages reach a client. All ranks must call it.
Outcome EndRun(vtkAlgorithm* filter, vtkDataObject* output, const Collectives& ranks,
               const Diagnostics& diagnostics);

} // namespace vtkIsodiamond
