#include "Filters/Contour/ContourUpdate.h"

#include "Filters/Contour/GridContours.h"
#include "Filters/Execution/VolumeUpdate.h"
#include "Filters/Input/FieldValues.h"

#include <map>
#include <numeric>

namespace vtkIsodiamond
{
namespace
{

/// The middle of the range stands in where the draws are all equal. None if every sample is missing.
std::vector<double> DefaultIsovalues(const Inputs& inputs, const Collectives& ranks, const Control& control)
{
  const std::int64_t draws =
      DrawsForEach(ranks.reduce(inputs.Volumes.size() + inputs.Grids.size(), std::ranges::max));
  isodiamond::Histogram own;
  isodiamond::ValueRange range{std::nan(""), std::nan("")};
  for (const InputVolume& input : inputs.Volumes)
  {
    own.add(input.Volume->Histogram(draws, control).draws);
  }
  for (const InputGrid& grid : inputs.Grids)
  {
    // A grid that fails reports itself when it is contoured.
    failureOf([&] { own.add(SummaryOfGrid(grid.Samples, draws, range).draws); });
  }
  isodiamond::Bytes message;
  isodiamond::sendList(message, own.draws);
  isodiamond::Histogram all;
  for (const isodiamond::Bytes& bytes : ranks.toAll(message))
  {
    all.add(isodiamond::Received(bytes).list<isodiamond::Histogram::Draw>());
  }
  if (const std::optional<double> threshold = all.threshold())
  {
    return {*threshold};
  }
  const isodiamond::ValueRange ofVolumes = RangeOf(inputs.Volumes, ranks, control);
  range = ranks.span({std::fmin(range.low, ofVolumes.low), std::fmax(range.high, ofVolumes.high)});
  return isodiamond::isovaluesAmid(range);
}

void WarnOfUnheededOptions(const Inputs& inputs, const isodiamond::SurfaceOptions& options,
                           const Collectives& ranks, Diagnostics& diagnostics)
{
  const auto warn = [&](bool applies, const char* text)
  {
    if (applies)
    {
      diagnostics.Warnings.emplace_back(text);
    }
  };
  const bool grids = !inputs.Grids.empty();
  warn(grids && options.capping,
       "Capping needs an image or a rectilinear grid, so the surface of other data stays "
       "open. To close it, apply Resample To Image first.");
  warn(grids && options.smooth,
       "Smooth needs an image or a rectilinear grid, and has no effect on other data.");
  warn(grids && isodiamond::Cleaning::of(options).any(),
       "MinimumComponentSize, KeepLargest, FillCavities and MinimumHandleSize need an image or a rectilinear "
       "grid, so "
       "the surface of other data is not cleaned. To clean it, apply Resample To Image first.");
  warn(ranks.several() &&
           std::ranges::any_of(inputs.Grids, [](const InputGrid& grid)
                               { return grid.Samples.OnCells && !grid.Samples.DataSet->HasAnyGhostCells(); }),
       "Without ghost cells, each rank averages a cell array by itself, and the surface may part between "
       "ranks. Apply "
       "Ghost Cells Generator first.");
  warn(options.keepLargest > 0 &&
           ranks.sum(std::ranges::count_if(inputs.Volumes, [&](const InputVolume& input)
                                           { return ranks.rank() == 0 || !input.Volume->IsInPieces(); })) > 1,
       "The blocks are separate volumes, and KeepLargest keeps that many parts in each of them.");
  const bool images =
      std::ranges::any_of(inputs.Volumes, [](const InputVolume& input) { return IsImage(input.Samples); });
  warn(images && options.capping, "Capping has no effect on a 2D image, which gives lines.");
  warn(images && options.minimumHandleSize > 1, "MinimumHandleSize has no effect on a 2D image. "
                                                "MinimumComponentSize and FillCavities close its holes.");
}

} // namespace

ContourReport ContourEach(vtkAlgorithm* filter, const Inputs& inputs, ExtractionRequest request,
                          vtkDataObject* output, const Collectives& ranks, Diagnostics& diagnostics)
{
  WarnOfUnheededOptions(inputs, request.Options, ranks, diagnostics);
  if (!request.Isovalues)
  {
    request.Isovalues = DefaultIsovalues(inputs, ranks, quiet(request.Control));
  }
  std::unique_ptr<GridContours> grids;
  ranks.together([&] { grids = std::make_unique<GridContours>(inputs.Grids, request, ranks, diagnostics); });
  // The last call for a volume is the one that fills its outputs.
  std::map<const CachedVolume*, SurfaceReport> ofVolumes;
  const auto extract = [&](const ExtractionRequest& one)
  {
    ofVolumes.erase(one.Input.Volume);
    ofVolumes.emplace(one.Input.Volume, Contour(one, one.Options));
  };
  ExtractEach(filter, inputs.Volumes, request, extract, ranks, diagnostics, grids->Tasks());
  ranks.together([&] { grids->ShareNormals(ranks); });

  std::vector<SurfaceReport> shared;
  std::vector<SurfaceReport> own = grids->Reports();
  for (const InputVolume& input : inputs.Volumes)
  {
    (input.Volume->IsInPieces() ? shared : own).push_back(ofVolumes[input.Volume]);
  }
  ContourReport report;
  ranks.together([&] { report = ContourReport::Of(output, shared, own, ranks); });
  report.AddTo(output);
  return report;
}

} // namespace vtkIsodiamond
