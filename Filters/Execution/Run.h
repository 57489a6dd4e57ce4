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

/// One mesh to make, from a volume or from a block of tetrahedra.
struct MeshTask
{
  /// Whether all ranks take part in the task. Shared tasks come first, and are the same on all ranks.
  bool Shared = false;
  /// For each piece of the mesh on this rank, an output for each port.
  std::vector<std::vector<vtkPointSet*>> Outputs;
  /// Fills the outputs, or throws.
  std::function<void(isodiamond::Budget, const Control&)> Mesh;
  /// The number of cells that this rank would get, or 0 on a failure. Called only under a limit on cells.
  std::function<std::int64_t(isodiamond::Budget, const Control&)> CountCells;
};

/// Runs the tasks in turn, each with its share of the budget and of the progress. If a task fails on any
/// rank, its outputs are restored, and the other tasks still run. Returns whether all succeeded. All ranks
/// must call it.
bool MeshEach(vtkAlgorithm* filter, std::span<const MeshTask> tasks, isodiamond::Budget budget,
              const Collectives& ranks, const Control& control, Diagnostics& diagnostics);

/// Reports progress to the filter, and stops when the filter is aborted.
Control ControlOf(vtkAlgorithm* filter, int threads);

struct Outcome
{
  /// Whether the update failed on any rank.
  bool Failed = false;
  /// On rank 0, the number of cells in the outputs of all ranks. On the other ranks, 0.
  vtkIdType Cells = 0;
};

/// Spreads an abort to all ranks, prepares the output for being sent, and reports the messages of all ranks
/// on rank 0, since only its messages reach a client. All ranks must call it.
Outcome EndRun(vtkAlgorithm* filter, vtkDataObject* output, const Collectives& ranks,
               const Diagnostics& diagnostics);

} // namespace vtkIsodiamond
