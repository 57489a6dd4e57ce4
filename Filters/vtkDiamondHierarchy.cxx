#include "vtkDiamondHierarchy.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkDiamondHierarchy);

vtkDiamondHierarchy::vtkDiamondHierarchy() = default;

vtkDiamondHierarchy::~vtkDiamondHierarchy() = default;

int vtkDiamondHierarchy::GetMeshType()
{
  const int kind = this->GetOutputKind();
  return kind == INTERVAL_VOLUME || kind == FIELD_MESH ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA;
}

void vtkDiamondHierarchy::Extract(const vtkIsodiamond::ExtractionRequest& request)
{
  using namespace vtkIsodiamond;
  switch (Choose<int>("OutputKind", this->GetOutputKind(), {ISOSURFACE, INTERVAL_VOLUME, FIELD_MESH}))
  {
  case ISOSURFACE:
  {
    isodiamond::SurfaceOptions options = request.Options;
    options.preserveTopology = this->GetPreserveTopology();
    Contour(request, std::move(options));
    break;
  }
  case INTERVAL_VOLUME:
    MeshInterval(request, this->GetInterval(request), this->GetPreserveTopology());
    break;
  case FIELD_MESH:
    MeshField(request);
    break;
  }
}
