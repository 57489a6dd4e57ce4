#include "vtkIsodiamondIntervalAlgorithm.h"

#include "Filters/Execution/ExtractionRequest.h"

#include <cmath>
#include <numeric>

vtkIsodiamondIntervalAlgorithm::vtkIsodiamondIntervalAlgorithm() : ThresholdRange{std::nan(""), std::nan("")}
{
}

vtkIsodiamondIntervalAlgorithm::~vtkIsodiamondIntervalAlgorithm() = default;

void vtkIsodiamondIntervalAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "OutputKind: " << this->OutputKind << "\n";
  os << indent << "ThresholdRange: " << this->ThresholdRange[0] << " " << this->ThresholdRange[1] << "\n";
  os << indent << "PreserveTopology: " << this->PreserveTopology << "\n";
}

void vtkIsodiamondIntervalAlgorithm::SetThresholdRange(double low, double high)
{
  if (low != this->ThresholdRange[0] || high != this->ThresholdRange[1])
  {
    this->ThresholdRange[0] = low;
    this->ThresholdRange[1] = high;
    this->HasThresholdRange = true;
    this->Modified();
  }
}

isodiamond::ValueRange
vtkIsodiamondIntervalAlgorithm::GetInterval(const vtkIsodiamond::ExtractionRequest& request) const
{
  if (this->HasThresholdRange)
  {
    return {this->ThresholdRange[0], this->ThresholdRange[1]};
  }
  const isodiamond::ValueRange range = request.Range();
  // If every sample is missing, any interval gives the same empty mesh.
  return std::isnan(range.low) ? isodiamond::ValueRange{}
                               : isodiamond::ValueRange{std::midpoint(range.low, range.high), range.high};
}
