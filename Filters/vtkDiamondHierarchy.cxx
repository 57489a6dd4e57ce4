#include "vtkDiamondHierarchy.h"

#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondOptions.h"
#include "vtkIsodiamondPolyData.h"
#include "vtkIsodiamondUnstructuredGrid.h"

#include "vtkObjectFactory.h"

#include <cmath>
#include <numeric>

namespace
{

/// If every sample is missing, any interval gives the same empty mesh.
isodiamond::ValueRange UpperHalf(isodiamond::ValueRange range)
{
  return std::isnan(range.low) ? isodiamond::ValueRange{}
                               : isodiamond::ValueRange{std::midpoint(range.low, range.high), range.high};
}

} // namespace

vtkStandardNewMacro(vtkDiamondHierarchy);

vtkDiamondHierarchy::vtkDiamondHierarchy() : ThresholdRange{std::nan(""), std::nan("")} {}

vtkDiamondHierarchy::~vtkDiamondHierarchy() = default;

void vtkDiamondHierarchy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "OutputKind: " << this->OutputKind << "\n";
  os << indent << "ThresholdRange: " << this->ThresholdRange[0] << " " << this->ThresholdRange[1] << "\n";
  os << indent << "PreserveTopology: " << this->PreserveTopology << "\n";
}

void vtkDiamondHierarchy::SetThresholdRange(double low, double high)
{
  if (low != this->ThresholdRange[0] || high != this->ThresholdRange[1])
  {
    this->ThresholdRange[0] = low;
    this->ThresholdRange[1] = high;
    this->HasThresholdRange = true;
    this->Modified();
  }
}

int vtkDiamondHierarchy::GetMeshType()
{
  return this->OutputKind == INTERVAL_VOLUME || this->OutputKind == FIELD_MESH ? VTK_UNSTRUCTURED_GRID
                                                                               : VTK_POLY_DATA;
}

void vtkDiamondHierarchy::Extract(const vtkIsodiamondJob& job)
{
  using namespace vtkIsodiamond;
  switch (Choose("OutputKind", this->OutputKind, {ISOSURFACE, INTERVAL_VOLUME, FIELD_MESH}))
  {
  case ISOSURFACE:
    Contour(job, job.Options);
    break;
  case INTERVAL_VOLUME:
    MeshInterval(job,
                 this->HasThresholdRange
                     ? isodiamond::ValueRange{this->ThresholdRange[0], this->ThresholdRange[1]}
                     : UpperHalf(job.Range()),
                 this->PreserveTopology);
    break;
  case FIELD_MESH:
    MeshField(job);
    break;
  }
}
