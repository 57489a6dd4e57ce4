#include "vtkTopologyPreservingIso.h"

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Options.h"

#include "vtkObjectFactory.h"

#include <utility>

// The output array Kind holds Core's numbers.
static_assert(static_cast<int>(isodiamond::CriticalPoint::Kind::Minimum) ==
                  vtkTopologyPreservingIso::MINIMUM &&
              static_cast<int>(isodiamond::CriticalPoint::Kind::Saddle) == vtkTopologyPreservingIso::SADDLE &&
              static_cast<int>(isodiamond::CriticalPoint::Kind::Maximum) ==
                  vtkTopologyPreservingIso::MAXIMUM);

vtkStandardNewMacro(vtkTopologyPreservingIso);

vtkTopologyPreservingIso::vtkTopologyPreservingIso()
{
  this->SetNumberOfOutputPorts(2);
}

vtkTopologyPreservingIso::~vtkTopologyPreservingIso() = default;

void vtkTopologyPreservingIso::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Saturation: " << this->Saturation << "\n";
  os << indent << "SimplificationWeight: " << this->SimplificationWeight << "\n";
  os << indent << "SimplificationThreshold: " << this->SimplificationThreshold << "\n";
}

void vtkTopologyPreservingIso::Extract(const vtkIsodiamond::ExtractionRequest& request)
{
  using vtkIsodiamond::Choose;
  using enum isodiamond::Saturation;
  using enum isodiamond::SimplificationWeight;
  isodiamond::SurfaceOptions options = request.Options;
  options.preserveTopology = true;
  options.criticalPoints = true;
  options.topology.saturation = Choose("Saturation", this->Saturation, {Optimal, EnclosingInterval});
  options.topology.weight = Choose("SimplificationWeight", this->SimplificationWeight,
                                   {None, IntervalSize, IntervalTimesGradient, SurfaceSize, FeatureSize});
  options.topology.threshold = this->SimplificationThreshold;
  vtkIsodiamond::Contour(request, std::move(options));
}
