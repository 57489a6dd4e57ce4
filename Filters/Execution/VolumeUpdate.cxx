#include "Filters/Execution/VolumeUpdate.h"

#include "vtkPointSet.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

using Extract = std::function<void(const ExtractionRequest&)>;

/// Makes a mesh without arrays, and throws it away. A failure counts as no cells, and is reported by the real
/// run.
std::int64_t CountCells(ExtractionRequest request, const Extract& extract)
{
  std::vector<vtkSmartPointer<vtkPointSet>> scratch;
  for (std::vector<vtkPointSet*>& outputs : request.Input.Outputs)
  {
    for (vtkPointSet*& output : outputs)
    {
      output = scratch.emplace_back(vtk::TakeSmartPointer(output->NewInstance()));
    }
  }
  request.Options.normals = request.Options.neighbors = request.Options.morphVectors =
      request.Options.distances = false;
  request.ComputeScalars = request.InterpolateAttributes = false;
  failureOf([&] { extract(request); });
  std::int64_t cells = 0;
  for (const std::vector<vtkPointSet*>& outputs : request.Input.Outputs)
  {
    cells += outputs.front()->GetNumberOfCells();
  }
  return cells;
}

MeshTask TaskOf(const InputVolume& input, const ExtractionRequest& shared, const Extract& extract)
{
  const bool morphs = shared.Options.morphVectors && !input.Volume->IsInPieces();
  if (!morphs)
  {
    input.Volume->Snapshot.reset();
  }
  const auto requestFor = [&, morphs](isodiamond::Budget budget, const Control& control)
  {
    ExtractionRequest request = shared;
    request.Input = input;
    request.Options.budget = budget;
    request.Options.morphVectors = morphs;
    request.Control = control;
    return request;
  };
  return {input.Volume->IsInPieces(), input.Outputs,
          [=, &extract](const auto&... given) { extract(requestFor(given...)); },
          [=, &extract](const auto&... given) { return CountCells(requestFor(given...), extract); }};
}

} // namespace

isodiamond::ValueRange RangeOf(std::span<const InputVolume> volumes, const Collectives& ranks,
                               const Control& control)
{
  isodiamond::ValueRange all{std::nan(""), std::nan("")};
  for (const InputVolume& input : volumes)
  {
    const isodiamond::ValueRange range = input.Volume->Range(control);
    all = {std::fmin(all.low, range.low), std::fmax(all.high, range.high)};
  }
  return ranks.span(all);
}

bool ExtractEach(vtkAlgorithm* filter, std::span<const InputVolume> volumes, ExtractionRequest request,
                 const Extract& extract, const Collectives& ranks, Diagnostics& diagnostics,
                 std::span<const MeshTask> others)
{
  std::optional<isodiamond::ValueRange> range;
  request.Range = [&]
  { return range ? *range : range.emplace(RangeOf(volumes, ranks, quiet(request.Control))); };
  std::vector<MeshTask> tasks;
  for (const InputVolume& input : volumes)
  {
    tasks.push_back(TaskOf(input, request, extract));
  }
  tasks.insert(tasks.end(), others.begin(), others.end());
  if (request.Options.morphVectors && std::ranges::any_of(tasks, &MeshTask::Shared))
  {
    diagnostics.Warnings.emplace_back(
        "ComputeMorphVectors is not available for a volume on several ranks or in slabs.");
  }
  // Computing the range is collective, so all ranks do it now, before their blocks diverge.
  if (ranks.several() && !ranks.all(std::ranges::all_of(tasks, &MeshTask::Shared)))
  {
    request.Range();
  }
  return MeshEach(filter, tasks, request.Options.budget, ranks, request.Control, diagnostics);
}

} // namespace vtkIsodiamond
