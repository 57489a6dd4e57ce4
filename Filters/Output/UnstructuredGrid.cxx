#include "Filters/Output/UnstructuredGrid.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"
#include "Filters/Output/Adopt.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Output/PointArrays.h"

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

void Fill(const vtkIsodiamondJob& job, isodiamond::Solid solid, vtkPointData* carried, vtkPointSet* output)
{
  isodiamond::Attribute scalars = std::move(solid.scalars);
  output->GetPointData()->ShallowCopy(carried);
  FillGrid(std::move(solid), job.Control.threads, vtkUnstructuredGrid::SafeDownCast(output));
  // These come last, so that they replace another array of the same name.
  if (job.ComputeScalars)
  {
    output->GetPointData()->SetScalars(Adopt(std::move(scalars), 1, ScalarsName(job.Source.Samples).c_str()));
  }
}

/// Runs one of Core's queries for a solid, and adds the point arrays that come from the volume.
template <class Options, class Query>
void Mesh(const vtkIsodiamondJob& job, Options options, const Query& query)
{
  const Source& source = job.Source;
  if (source.Pieces)
  {
    options.layout.stencils = !source.Pieces->Carried.empty();
    auto pieces = ValueOf(query(source.Pieces->Volume, options, job.Control));
    for (std::size_t i = 0; i < source.Outputs.size(); ++i)
    {
      const vtkNew<vtkPointData> pointData;
      AddCarried(source.Pieces->Carried, std::move(pieces[i].carried), pointData);
      Fill(job, std::move(pieces[i].mesh), pointData, source.Outputs[i][0]);
    }
    return;
  }
  const std::vector<CarriedArray> carried = ArraysToCarry(source.Samples, job.InterpolateAttributes);
  options.layout.stencils = !carried.empty();
  isodiamond::Solid solid = ValueOf(query(source.Whole->Hierarchy, options, Stage(job.Control, 0, 0.95)));
  const vtkNew<vtkPointData> pointData;
  Carry(carried, solid.stencils, Stage(job.Control, 0.95, 1), pointData);
  Fill(job, std::move(solid), pointData, source.Outputs[0][0]);
}

} // namespace

void FillGrid(isodiamond::Solid solid, int threads, vtkUnstructuredGrid* output)
{
  const bool flat = !solid.triangles.empty();
  if (auto& corners = flat ? solid.triangles : solid.tetrahedra; !corners.empty())
  {
    output->SetCells(flat ? VTK_TRIANGLE : VTK_TETRA, AdoptCells(std::move(corners), flat ? 3 : 4, threads));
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
  Mesh(job, options, [](auto& volume, const auto&... given) { return volume.intervalVolume(given...); });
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
  Mesh(job, std::move(options),
       [](auto& volume, const auto&... given) { return volume.fieldMesh(given...); });
}

} // namespace vtkIsodiamond
