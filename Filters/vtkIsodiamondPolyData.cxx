#include "vtkIsodiamondPolyData.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondCriticalPoints.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondMeshParts.h"

#include "Core/Meshing/Attributes.h"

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

} // namespace

vtkSmartPointer<vtkPointData> PointArraysOf(const isodiamond::Surface& surface, const Field& field,
                                            bool scalars, std::span<const CarriedArray> carried,
                                            const isodiamond::Control& control)
{
  auto pointData = vtkSmartPointer<vtkPointData>::New();
  Carry(carried, surface.stencils, Stage(control, 0, 0.8), pointData);
  // These come last, so that they replace a carried array of the same name.
  if (scalars)
  {
    pointData->SetScalars(Adopt(
        ValueOf(isodiamond::isovalueScalars(surface, SampleTypeOf(field.Array), Stage(control, 0.8, 1))), 1,
        ScalarsName(field).c_str()));
  }
  return pointData;
}

std::vector<double> MidRange(isodiamond::ValueRange range)
{
  return std::isnan(range.low) ? std::vector<double>{} : std::vector{std::midpoint(range.low, range.high)};
}

void FillPolyData(isodiamond::Surface surface, bool capping, vtkPolyData* output)
{
  if (capping && surface.caps.empty())
  {
    surface.caps = isodiamond::Buffer<std::uint8_t>(surface.triangleCount(), 0);
  }

  vtkPointData* pointData = output->GetPointData();
  if (!surface.normals.empty())
  {
    pointData->AddArray(Adopt(surface.normals, 3, "Normals"));
    // Lit by normals that lie in their plane, lines would be drawn nearly black.
    if (surface.lines.empty())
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
    output->GetCellData()->AddArray(Adopt(surface.neighbors, surface.lines.empty() ? 3 : 2, "Neighbors"));
  }
  if (capping)
  {
    output->GetCellData()->AddArray(Adopt(surface.caps, 1, "Cap"));
  }
  if (!surface.triangles.empty())
  {
    output->SetPolys(AdoptCells(surface.offsets, surface.triangles));
  }
  else if (!surface.lines.empty())
  {
    output->SetLines(AdoptCells(surface.offsets, surface.lines));
  }
}

void Contour(const vtkIsodiamondJob& job, isodiamond::SurfaceOptions options)
{
  const std::vector<CarriedArray> carried = ArraysToCarry(job.Field, job.InterpolateAttributes);
  options.isovalues = job.Isovalues ? *job.Isovalues : MidRange(job.Range());
  options.stencils = !carried.empty();
  options.morphFrom = job.Snapshot;
  isodiamond::Surface surface = ValueOf(job.Hierarchy.isosurface(options, Stage(job.Control, 0, 0.95)));
  const vtkSmartPointer<vtkPolyData> critical = options.criticalPoints ? CriticalPointsOf(surface) : nullptr;
  job.Outputs[0]->GetPointData()->ShallowCopy(
      PointArraysOf(surface, job.Field, job.ComputeScalars, carried, Stage(job.Control, 0.95, 1)));
  if (options.morphVectors)
  {
    job.Snapshot = surface.snapshot;
  }
  FillPolyData(std::move(surface), options.capping, vtkPolyData::SafeDownCast(job.Outputs[0]));
  if (critical)
  {
    // A shallow copy would replace the field data that came from the input.
    job.Outputs[1]->CopyStructure(critical);
    job.Outputs[1]->GetPointData()->ShallowCopy(critical->GetPointData());
  }
}

} // namespace vtkIsodiamond
