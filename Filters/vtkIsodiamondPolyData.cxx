#include "vtkIsodiamondPolyData.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondCriticalPoints.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondMeshParts.h"
#include "vtkIsodiamondPointArrays.h"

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

/// Those that come from the volume.
vtkSmartPointer<vtkPointData> PointArraysOf(const isodiamond::Surface& surface, const vtkIsodiamondJob& job,
                                            std::span<const CarriedArray> carried)
{
  auto pointData = vtkSmartPointer<vtkPointData>::New();
  Carry(carried, surface.stencils, Stage(job.Control, 0.95, 0.99), pointData);
  // These come last, so that they replace a carried array of the same name.
  if (job.ComputeScalars)
  {
    pointData->SetScalars(Adopt(ValueOf(isodiamond::isovalueScalars(surface, SampleTypeOf(job.Field.Array),
                                                                    Stage(job.Control, 0.99, 1))),
                                1, ScalarsName(job.Field).c_str()));
  }
  return pointData;
}

} // namespace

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
  isodiamond::Surface surface = ValueOf(job.Hierarchy.isosurface(options, Stage(job.Control, 0, 0.95)));
  const vtkSmartPointer<vtkPolyData> critical = options.criticalPoints ? CriticalPointsOf(surface) : nullptr;
  job.Outputs[0]->GetPointData()->ShallowCopy(PointArraysOf(surface, job, carried));
  FillPolyData(std::move(surface), options.capping, vtkPolyData::SafeDownCast(job.Outputs[0]));
  if (critical)
  {
    // A shallow copy would replace the field data that came from the input.
    job.Outputs[1]->CopyStructure(critical);
    job.Outputs[1]->GetPointData()->ShallowCopy(critical->GetPointData());
  }
}

} // namespace vtkIsodiamond
