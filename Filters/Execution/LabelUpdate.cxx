#include "Filters/Execution/LabelUpdate.h"

#include "Filters/Execution/VolumeUpdate.h"
#include "Filters/Output/LabelMesh.h"

#include "vtkDataArrayRange.h"
#include "vtkPolyData.h"
#include "vtkRectilinearGrid.h"

#include <map>

namespace vtkIsodiamond
{
namespace
{

struct LabelReport
{
  std::vector<std::int64_t> Labels;
  std::int64_t StrayVoxels = 0;
};

LabelReport MeshLabelsOf(const ExtractionRequest& request, isodiamond::LabelOptions options)
{
  const isodiamond::SurfaceOptions& shared = request.Options;
  options.distanceTolerance = shared.distanceTolerance;
  options.distanceUnit = shared.distanceUnit;
  options.maximumCells = shared.budget.maximumCells;
  options.minimumComponentSize = shared.minimumComponentSize;
  options.fillCavities = shared.fillCavities;
  options.keepLargest = shared.keepLargest;
  options.precision = shared.precision;
  options.normals = shared.normals;
  VolumeView view = ViewVolume(request.Input.Samples);
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(request.Input.Samples.DataSet);
      grid && request.Input.Samples.OnCells)
  {
    const std::array arrays{grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto faces = vtk::DataArrayValueRange(arrays[axis]);
      view.Volume.frame.faces[axis].assign(faces.cbegin(), faces.size() > 1 ? faces.cend() : faces.cbegin());
    }
  }
  isodiamond::LabelSurfaces surfaces = valueOf(labelSurfaces(view.Volume, options, request.Control));
  LabelReport report{{}, surfaces.strayVoxels};
  std::ranges::transform(surfaces.labels, std::back_inserter(report.Labels),
                         &isodiamond::LabelSurfaces::Label::value);
  FillLabelMesh(std::move(surfaces), options, request.Control.threads,
                vtkPolyData::SafeDownCast(request.Input.Outputs[0][0]));
  return report;
}

} // namespace

std::set<std::int64_t> MeshLabels(vtkAlgorithm* filter, const Inputs& inputs, ExtractionRequest request,
                                  isodiamond::LabelOptions options, const Collectives& ranks,
                                  Diagnostics& diagnostics)
{
  for (const InputGrid& grid : inputs.Grids)
  {
    diagnostics.Failures.push_back(
        IsVolume(grid.Samples.DataSet)
            ? "The label map is a line or a point, and this filter needs at least 2 samples along two of its "
              "axes."
            : std::string("The input is a ") + grid.Samples.DataSet->GetClassName() +
                  " without voxels, and this filter takes an image or a rectilinear grid.");
  }
  if (request.Options.minimumHandleSize > 1)
  {
    diagnostics.Warnings.emplace_back("MinimumHandleSize has no effect on labels.");
  }
  request.Options.morphVectors = false;
  // The last call for a volume is the one that fills its output.
  std::map<const CachedVolume*, LabelReport> reports;
  const auto extract = [&](const ExtractionRequest& one)
  {
    reports.erase(one.Input.Volume);
    reports.emplace(one.Input.Volume, MeshLabelsOf(one, options));
  };
  const bool succeeded = ExtractEach(filter, inputs.Volumes, std::move(request), extract, ranks, diagnostics);

  std::set<std::int64_t> found;
  std::int64_t strays = 0;
  for (const auto& [volume, report] : reports)
  {
    found.insert(report.Labels.begin(), report.Labels.end());
    strays += report.StrayVoxels;
  }
  if (strays = ranks.sum(strays); strays > 0)
  {
    diagnostics.Warnings.push_back("To meet MaximumCells, " + std::to_string(strays) +
                                   " voxels have changed side.");
  }
  const bool complete = ranks.all(succeeded && diagnostics.Failures.empty()) && ranks.any(!reports.empty());
  std::string absent;
  for (const std::int64_t label : options.labels)
  {
    absent += ranks.any(found.contains(label)) ? "" : (absent.empty() ? "" : ", ") + std::to_string(label);
  }
  if (complete && !absent.empty())
  {
    diagnostics.Warnings.push_back("These labels have no voxels: " + absent + ".");
  }
  return found;
}

} // namespace vtkIsodiamond
