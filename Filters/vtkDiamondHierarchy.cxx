#include "vtkDiamondHierarchy.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"
#include "Filters/Output/PolyData.h"
#include "Filters/Output/UnstructuredGrid.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkDiamondHierarchy);

vtkDiamondHierarchy::vtkDiamondHierarchy() = default;

vtkDiamondHierarchy::~vtkDiamondHierarchy() = default;

int vtkDiamondHierarchy::GetMeshType()
{
  const int kind = this->GetOutputKind();
  return kind == INTERVAL_VOLUME || kind == FIELD_MESH ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA;
}

void vtkDiamondHierarchy::Extract(const vtkIsodiamondJob& job)
{
  using namespace vtkIsodiamond;
  switch (Choose<int>("OutputKind", this->GetOutputKind(), {ISOSURFACE, INTERVAL_VOLUME, FIELD_MESH}))
  {
  case ISOSURFACE:
  {
    isodiamond::SurfaceOptions options = job.Options;
    options.preserveTopology = this->GetPreserveTopology();
    Contour(job, std::move(options));
    break;
  }
  case INTERVAL_VOLUME:
    MeshInterval(job, this->GetInterval(job), this->GetPreserveTopology());
    break;
  case FIELD_MESH:
    MeshField(job);
    break;
  }
}
