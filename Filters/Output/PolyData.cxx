#include "Filters/Output/PolyData.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Output/Adopt.h"
#include "Filters/Output/CriticalPoints.h"
#include "Filters/Output/MeshParts.h"

#include "Core/Mesh/Attributes.h"

#include "vtkCellData.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace vtkIsodiamond
{
namespace
{

isodiamond::SampleType SampleTypeOf(vtkDataArray* array)
{
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return isodiamond::sampleTypeOf<VTK_TT>());
  default:
    return isodiamond::SampleType::Float32;
  }
}

/// It comes last, so that it replaces a carried array of the same name.
void AddIsovalues(const isodiamond::Surface& surface, const Field& field, const isodiamond::Control& control,
                  vtkPointData* pointData)
{
  pointData->SetScalars(
      Adopt(ValueOf(isodiamond::isovalueScalars(surface, SampleTypeOf(field.Array), control)), 1,
            ScalarsName(field).c_str()));
}

void FillOutputs(isodiamond::Surface surface, vtkPointData* pointData,
                 const isodiamond::SurfaceOptions& options, int threads,
                 std::span<vtkPointSet* const> outputs)
{
  const vtkSmartPointer<vtkPolyData> critical = options.criticalPoints ? CriticalPointsOf(surface) : nullptr;
  outputs[0]->GetPointData()->ShallowCopy(pointData);
  FillPolyData(std::move(surface), options.capping, threads, vtkPolyData::SafeDownCast(outputs[0]));
  if (critical)
  {
    // A shallow copy would replace the field data that came from the input.
    outputs[1]->CopyStructure(critical);
    outputs[1]->GetPointData()->ShallowCopy(critical->GetPointData());
  }
}

} // namespace

vtkSmartPointer<vtkPointData> PointArraysOf(const isodiamond::Surface& surface, const Field& field,
                                            bool scalars, std::span<const CarriedArray> carried,
                                            const isodiamond::Control& control)
{
  auto pointData = vtkSmartPointer<vtkPointData>::New();
  Carry(carried, surface.stencils, Stage(control, 0, 0.8), pointData);
  if (scalars)
  {
    AddIsovalues(surface, field, Stage(control, 0.8, 1), pointData);
  }
  return pointData;
}

std::vector<double> MidRange(isodiamond::ValueRange range)
{
  return std::isnan(range.low) ? std::vector<double>{} : std::vector{std::midpoint(range.low, range.high)};
}

void FillPolyData(isodiamond::Surface surface, bool capping, int threads, vtkPolyData* output)
{
  if (capping && surface.caps.empty())
  {
    surface.caps = isodiamond::Buffer<std::uint8_t>(surface.triangleCount(), 0);
  }

  const bool lines = !surface.lines.empty();
  if (lines)
  {
    output->SetLines(AdoptCells(std::move(surface.lines), 2, threads));
  }
  else if (!surface.triangles.empty())
  {
    output->SetPolys(AdoptCells(std::move(surface.triangles), 3, threads));
  }

  vtkPointData* pointData = output->GetPointData();
  if (!surface.normals.empty())
  {
    pointData->AddArray(Adopt(surface.normals, 3, "Normals"));
    // Lit by normals that lie in their plane, lines would be drawn nearly black.
    if (!lines)
    {
      pointData->SetActiveNormals("Normals");
    }
  }
  if (!surface.morphVectors.empty())
  {
    pointData->AddArray(Adopt(surface.morphVectors, 3, "MorphVector"));
  }

  SetFieldArrays(surface.distanceBound, surface.fieldBound, surface.removedComponents, output);
  output->SetPoints(AdoptPoints(std::move(surface.points)));
  if (!surface.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(surface.neighbors, lines ? 2 : 3, "Neighbors"));
  }
  if (capping)
  {
    output->GetCellData()->AddArray(Adopt(surface.caps, 1, "Cap"));
  }
}

void ContourPieces(const Source& source, isodiamond::SurfaceOptions options, bool scalars,
                   const isodiamond::Control& control)
{
  Pieced& volume = *source.Pieces;
  options.stencils = !volume.Carried.empty();
  auto pieces = ValueOf(volume.Volume.isosurface(options, control));
  for (std::size_t i = 0; i < source.Outputs.size(); ++i)
  {
    const vtkNew<vtkPointData> pointData;
    AddCarried(volume.Carried, std::move(pieces[i].carried), pointData);
    if (scalars)
    {
      AddIsovalues(pieces[i].mesh, source.Samples, {control.threads, {}}, pointData);
    }
    FillOutputs(std::move(pieces[i].mesh), pointData, options, control.threads, source.Outputs[i]);
  }
}

void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options)
{
  const Source& source = job.Source;
  options.isovalues = job.Isovalues ? *job.Isovalues : MidRange(job.Range());
  if (source.Pieces)
  {
    ContourPieces(source, std::move(options), job.ComputeScalars, job.Control);
    return;
  }
  const std::vector<CarriedArray> carried = ArraysToCarry(source.Samples, job.InterpolateAttributes);
  options.stencils = !carried.empty();
  options.morphFrom = source.Whole->Snapshot;
  isodiamond::Surface surface =
      ValueOf(source.Whole->Hierarchy.isosurface(options, Stage(job.Control, 0, 0.95)));
  const auto pointData =
      PointArraysOf(surface, source.Samples, job.ComputeScalars, carried, Stage(job.Control, 0.95, 1));
  if (options.morphVectors)
  {
    source.Whole->Snapshot = surface.snapshot;
  }
  FillOutputs(std::move(surface), pointData, options, job.Control.threads, source.Outputs.front());
}

} // namespace vtkIsodiamond
