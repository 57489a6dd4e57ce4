#include "Filters/Execution/Run.h"

#include "Filters/Output/MeshParts.h"
#include "Filters/Output/ModelOutput.h"

#include "Core/Pieces/BudgetShares.h"

#include "vtkAlgorithm.h"
#include "vtkPointSet.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

/// The least progress that is reported, since each event may redraw a progress bar.
constexpr double ProgressStep = 0.01;

/// Returns the cells on this rank, or nothing if the task has failed on any of its ranks.
std::optional<std::int64_t> MeshOne(const MeshTask& task, isodiamond::Budget budget, const Collectives& ranks,
                                    const Control& control, Diagnostics& diagnostics)
{
  std::vector<vtkPointSet*> meshes;
  std::vector<std::pair<vtkPointSet*, vtkNew<vtkFieldData>>> before;
  for (const std::vector<vtkPointSet*>& ports : task.Outputs)
  {
    meshes.push_back(ports.front());
    for (vtkPointSet* output : ports)
    {
      before.emplace_back(output, vtkNew<vtkFieldData>()).second->ShallowCopy(output->GetFieldData());
    }
  }
  // A mesh without one of its pieces would be cracked.
  if (!ranks.all(diagnostics.Attempt([&] { task.Mesh(budget, control); })))
  {
    for (const auto& [output, fields] : before)
    {
      output->Initialize();
      output->GetFieldData()->ShallowCopy(fields);
      Detach(output);
    }
    return std::nullopt;
  }
  MatchArrays(meshes, ranks);
  std::int64_t cells = 0;
  std::ranges::for_each(meshes, [&](vtkPointSet* mesh) { cells += mesh->GetNumberOfCells(); });
  return cells;
}

} // namespace

bool MeshEach(vtkAlgorithm* filter, std::span<const MeshTask> tasks, isodiamond::Budget budget,
              const Collectives& ranks, const Control& control, Diagnostics& diagnostics)
{
  const auto ranksOf = [&](std::size_t i) { return tasks[i].Shared ? ranks : Collectives(); };
  const auto countCells = [&](std::size_t i, isodiamond::Budget trial)
  { return ranksOf(i).sum(tasks[i].CountCells(trial, quiet(control))); };
  isodiamond::BudgetShares shares(budget, tasks.size(), countCells, ranks,
                                  std::ranges::count_if(tasks, &MeshTask::Shared));
  bool succeeded = true;
  for (std::size_t i = 0; i < tasks.size(); ++i)
  {
    if (ranksOf(i).any(filter->CheckAbort()))
    {
      return false;
    }
    const auto cells =
        MeshOne(tasks[i], shares.begin(), ranksOf(i), partOf(control, i, tasks.size()), diagnostics);
    shares.end(ranksOf(i).sum(cells.value_or(0)));
    succeeded = succeeded && cells;
  }
  return succeeded;
}

Control ControlOf(vtkAlgorithm* filter, int threads)
{
  return {threads, [filter](double done)
          {
            if (done >= filter->GetProgress() + ProgressStep)
            {
              filter->UpdateProgress(done);
            }
            return !filter->CheckAbort();
          }};
}

Outcome EndRun(vtkAlgorithm* filter, vtkDataObject* output, const Collectives& ranks,
               const Diagnostics& diagnostics)
{
  // Otherwise only the rank that was aborted would run at the next update, and wait for the others.
  if (ranks.any(filter->GetAbortOutput()))
  {
    filter->SetAbortOutput(true);
  }
  if (ranks.several())
  {
    DropNonFiniteFields(output);
  }
  const vtkIdType cells = ranks.sum(output->GetNumberOfElements(vtkDataObject::CELL));
  const std::vector<std::string> failures = ranks.merge(diagnostics.Failures);
  const std::vector<std::string> warnings = ranks.merge(diagnostics.Warnings);
  if (ranks.rank() != 0)
  {
    return {!failures.empty(), 0};
  }
  for (const std::string& warning : warnings)
  {
    vtkWarningWithObjectMacro(filter, << warning);
  }
  if (!failures.empty())
  {
    const std::size_t more = failures.size() - 1;
    vtkErrorWithObjectMacro(
        filter, << failures.front()
                << (more > 0 ? " Other blocks that failed: " + std::to_string(more) + "." : ""));
  }
  return {!failures.empty(), cells};
}

} // namespace vtkIsodiamond
