#include "vtkIsodiamondUnstructuredGrid.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondMeshParts.h"
#include "vtkIsodiamondOptions.h"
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

/// Runs one of Core's queries for a solid, and adds the point arrays that come from the volume.
template <class Options, class Query>
void Mesh(const vtkIsodiamondJob& job, Options options, Query query)
{
  const std::vector<CarriedArray> carried = ArraysToCarry(job.Field, job.InterpolateAttributes);
  options.layout.stencils = !carried.empty();
  isodiamond::Solid solid = ValueOf((job.Hierarchy.*query)(options, Stage(job.Control, 0, 0.95)));
  const vtkNew<vtkPointData> pointData;
  Carry(carried, solid.stencils, Stage(job.Control, 0.95, 1), pointData);
  isodiamond::Attribute scalars = std::move(solid.scalars);

  auto* output = vtkUnstructuredGrid::SafeDownCast(job.Outputs[0]);
  output->GetPointData()->ShallowCopy(pointData);
  FillGrid(std::move(solid), output);
  // These come last, so that they replace another array of the same name.
  if (job.ComputeScalars)
  {
    output->GetPointData()->SetScalars(Adopt(std::move(scalars), 1, ScalarsName(job.Field).c_str()));
  }
}

} // namespace

void FillGrid(isodiamond::Solid solid, vtkUnstructuredGrid* output)
{
  const bool flat = !solid.triangles.empty();
  if (auto& corners = flat ? solid.triangles : solid.tetrahedra; !corners.empty())
  {
    output->SetCells(flat ? VTK_TRIANGLE : VTK_TETRA, AdoptCells(solid.offsets, corners));
  }
  SetFieldArrays(solid.distanceBound, solid.fieldBound, solid.removedComponents, output);
  output->SetPoints(AdoptPoints(std::move(solid.points)));
  if (!solid.boundary.empty())
  {
    output->GetPointData()->AddArray(Adopt(solid.boundary, 1, "Boundary"));
  }
  if (!solid.levels.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.levels, 1, "Level"));
  }
  if (!solid.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.neighbors, flat ? 3 : 4, "Neighbors"));
  }
}

void MeshInterval(const vtkIsodiamondJob& job, isodiamond::ValueRange interval, bool preserveTopology)
{
  isodiamond::IntervalOptions options = IntervalOptionsOf(job.Options, interval);
  options.preserveTopology = preserveTopology;
  Mesh(job, options, &isodiamond::Hierarchy::intervalVolume);
}

void MeshField(const vtkIsodiamondJob& job)
{
  using enum isodiamond::Refinement;
  isodiamond::FieldMeshOptions options;
  options.refinement = job.Options.refinement == FullResolution ? FullResolution : FieldValue;
  options.fieldTolerance = job.Options.fieldTolerance;
  options.focus = job.Options.focus;
  options.budget = job.Options.budget;
  options.layout = LayoutOf(job.Options);
  options.isovalues = job.Isovalues.value_or(std::vector<double>{});
  Mesh(job, std::move(options), &isodiamond::Hierarchy::fieldMesh);
}

} // namespace vtkIsodiamond
