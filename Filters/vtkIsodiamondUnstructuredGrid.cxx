#include "vtkIsodiamondUnstructuredGrid.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondMeshParts.h"
#include "vtkIsodiamondPointArrays.h"

#include "vtkCellData.h"
#include "vtkCellType.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkUnstructuredGrid.h"

#include <utility>
#include <vector>

namespace vtkIsodiamond
{
namespace
{

/// The output adopts the solid's buffers. On a throw it is left untouched.
void FillGrid(isodiamond::Solid solid, const vtkIsodiamondJob& job, std::span<const CarriedArray> carried)
{
  const vtkNew<vtkPointData> pointData;
  Carry(carried, solid.stencils, Stage(job.Control, 0.95, 1), pointData);
  // These come last, so that they replace a carried array of the same name.
  if (!solid.boundary.empty())
  {
    pointData->AddArray(Adopt(solid.boundary, 1, "Boundary"));
  }
  if (job.ComputeScalars)
  {
    pointData->SetScalars(Adopt(std::move(solid.scalars), 1, ScalarsName(job.Field).c_str()));
  }

  auto* output = vtkUnstructuredGrid::SafeDownCast(job.Outputs[0]);
  const bool flat = !solid.triangles.empty();
  if (auto& corners = flat ? solid.triangles : solid.tetrahedra; !corners.empty())
  {
    output->SetCells(flat ? VTK_TRIANGLE : VTK_TETRA, AdoptCells(solid.offsets, corners));
  }
  SetFieldArrays(solid.distanceBound, solid.fieldBound, solid.removedComponents, output);
  output->SetPoints(AdoptPoints(std::move(solid.points)));
  output->GetPointData()->ShallowCopy(pointData);
  if (!solid.levels.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.levels, 1, "Level"));
  }
  if (!solid.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.neighbors, flat ? 3 : 4, "Neighbors"));
  }
}

/// Adds to the options what both kinds of solid take from the job, and runs Core's query for that kind.
template <class Options, class Query>
void Mesh(const vtkIsodiamondJob& job, Options options, Query query)
{
  const std::vector<CarriedArray> carried = ArraysToCarry(job.Field, job.InterpolateAttributes);
  options.fieldTolerance = job.Options.fieldTolerance;
  options.layout = {.precision = job.Options.precision,
                    .neighbors = job.Options.neighbors,
                    .offsets = true,
                    .stencils = !carried.empty()};
  FillGrid(ValueOf((job.Hierarchy.*query)(options, Stage(job.Control, 0, 0.95))), job, carried);
}

} // namespace

void MeshInterval(const vtkIsodiamondJob& job, isodiamond::ValueRange interval, bool preserveTopology)
{
  isodiamond::IntervalOptions options;
  options.interval = interval;
  options.refinement = job.Options.refinement;
  options.distanceTolerance = job.Options.distanceTolerance;
  options.distanceUnit = job.Options.distanceUnit;
  options.preserveTopology = preserveTopology;
  options.minimumComponentSize = job.Options.minimumComponentSize;
  Mesh(job, options, &isodiamond::Hierarchy::intervalVolume);
}

void MeshField(const vtkIsodiamondJob& job)
{
  using enum isodiamond::Refinement;
  isodiamond::FieldMeshOptions options;
  options.refinement = job.Options.refinement == FullResolution ? FullResolution : FieldValue;
  options.isovalues = job.Isovalues.value_or(std::vector<double>{});
  Mesh(job, std::move(options), &isodiamond::Hierarchy::fieldMesh);
}

} // namespace vtkIsodiamond
