#include "vtkDiamondHierarchy.h"

#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondPolyData.h"

#include "vtkObjectFactory.h"

#include <utility>

vtkStandardNewMacro(vtkDiamondHierarchy);

vtkDiamondHierarchy::vtkDiamondHierarchy() = default;

vtkDiamondHierarchy::~vtkDiamondHierarchy() = default;

void vtkDiamondHierarchy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

void vtkDiamondHierarchy::Extract(const vtkIsodiamondJob& job, vtkPolyData* output)
{
  using namespace vtkIsodiamond;
  const PointArrays arrays =
      PlanPointArrays(job.Field, this->GetComputeScalars(), this->GetInterpolateAttributes());
  isodiamond::SurfaceOptions options = job.Options;
  options.offsets = true;
  options.stencils = !arrays.Carried.empty();
  isodiamond::Surface surface = ValueOf(job.Hierarchy.isosurface(options, Stage(job.Control, 0, 0.95)));
  FillPolyData(std::move(surface), arrays, Stage(job.Control, 0.95, 1), output);
}
