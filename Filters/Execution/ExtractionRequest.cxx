#include "Filters/Execution/ExtractionRequest.h"

#include "Filters/Execution/Options.h"
#include "Filters/Output/Adopt.h"
#include "Filters/Output/CriticalPoints.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"

#include "Core/Field/Histogram.h"

#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

std::vector<CarriedArray> ArraysOf(const ExtractionRequest& request)
{
  return request.InterpolateAttributes ? request.Input.Volume->ArraysToCarry(request.Input.Samples)
                                       : std::vector<CarriedArray>();
}

template <class Options>
void MeshSolid(const ExtractionRequest& request, Options options)
{
  const InputVolume& input = request.Input;
  const std::vector<CarriedArray> arrays = ArraysOf(request);
  options.layout.stencils = !arrays.empty();
  auto pieces = input.Volume->Solid(options, arrays, request.Control);
  for (std::size_t i = 0; i < input.Outputs.size(); ++i)
  {
    auto* output = vtkUnstructuredGrid::SafeDownCast(input.Outputs[i][0]);
    isodiamond::Attribute scalars = std::move(pieces[i].mesh.scalars);
    AddCarried(arrays, std::move(pieces[i].carried), output->GetPointData());
    FillGrid(std::move(pieces[i].mesh), request.Control.threads, output);
    // The scalars come last, so that they replace another array of the same name.
    if (request.ComputeScalars)
    {
      output->GetPointData()->SetScalars(Adopt(std::move(scalars), 1, ScalarsName(input.Samples).c_str()));
    }
  }
}

} // namespace

std::vector<double> ExtractionRequest::IsovaluesOrDefault() const
{
  if (this->Isovalues)
  {
    return *this->Isovalues;
  }
  return isodiamond::isovaluesAmid(this->Range());
}

SurfaceReport Contour(const ExtractionRequest& request, isodiamond::SurfaceOptions options,
                      const SurfaceMethod& method)
{
  const InputVolume& input = request.Input;
  options.isovalues = request.IsovaluesOrDefault();
  const std::vector<CarriedArray> arrays = ArraysOf(request);
  options.stencils = !arrays.empty();
  options.morphFrom = input.Volume->Snapshot;
  auto pieces = input.Volume->Isosurface(options, method, arrays, request.Control);
  if (options.morphVectors)
  {
    input.Volume->Snapshot = pieces[0].mesh.snapshot;
  }
  const isodiamond::Surface& first = pieces[0].mesh;
  const double voxel = first.voxelSize;
  SurfaceReport report{first.fullCells,
                       first.distanceBound *
                           (options.distanceUnit == isodiamond::DistanceUnit::Voxels ? voxel : 1),
                       first.limitingArray ? NameOf(arrays[*first.limitingArray].Array) : ""};
  for (std::size_t i = 0; i < input.Outputs.size(); ++i)
  {
    isodiamond::Surface& surface = pieces[i].mesh;
    auto* output = vtkPolyData::SafeDownCast(input.Outputs[i][0]);
    AddCarried(arrays, std::move(pieces[i].carried), output->GetPointData());
    // The edits of an empty volume give points that have no isovalue.
    if (request.ComputeScalars && (!options.isovalues.empty() || surface.pointCount() == 0))
    {
      AddIsovalues(surface, input.Samples, request.Control.threads, output->GetPointData());
    }
    if (options.criticalPoints)
    {
      // A shallow copy would replace the field data that came from the input.
      const vtkSmartPointer<vtkPolyData> critical = CriticalPointsOf(surface);
      input.Outputs[i][1]->CopyStructure(critical);
      input.Outputs[i][1]->GetPointData()->ShallowCopy(critical->GetPointData());
    }
    FillPolyData(std::move(surface), options.capping && !IsImage(input.Samples), request.Control.threads,
                 output);
    if (options.refinement == isodiamond::Refinement::Contour)
    {
      SetFieldArray<vtkDoubleArray>("VoxelSize", {voxel}, output);
    }
  }
  return report;
}

void MeshInterval(const ExtractionRequest& request, isodiamond::ValueRange interval, bool preserveTopology)
{
  isodiamond::IntervalOptions options = IntervalOptionsOf(request.Options, interval);
  options.preserveTopology = preserveTopology;
  MeshSolid(request, options);
}

void MeshField(const ExtractionRequest& request)
{
  using enum isodiamond::Refinement;
  const isodiamond::SurfaceOptions& shared = request.Options;
  MeshSolid(request, isodiamond::FieldMeshOptions{
                         .refinement = shared.refinement == FullResolution ? FullResolution : FieldValue,
                         .fieldTolerance = shared.fieldTolerance,
                         .isovalues = request.Isovalues.value_or(std::vector<double>{}),
                         .layout = LayoutOf(shared),
                         .focus = shared.focus,
                         .budget = shared.budget});
}

} // namespace vtkIsodiamond
