#include "vtkIsodiamondContour.h"

#include "Filters/Contour/ContourUpdate.h"
#include "Filters/Execution/Options.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkIsodiamondContour);

vtkIsodiamondContour::vtkIsodiamondContour() : Report(std::make_unique<vtkIsodiamond::ContourReport>()) {}

vtkIsodiamondContour::~vtkIsodiamondContour() = default;

void vtkIsodiamondContour::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Inside: " << this->Inside << "\n";
  os << indent << "Smooth: " << this->Smooth << "\n";
  os << indent << "ComputeDistance: " << this->ComputeDistance << "\n";
}

vtkIdType vtkIsodiamondContour::GetOutputCells()
{
  return this->Report->Cells;
}

vtkIdType vtkIsodiamondContour::GetFullCells()
{
  return this->Report->Surface.FullCells;
}

double vtkIsodiamondContour::GetWorldDistanceBound()
{
  return this->Report->Surface.WorldBound;
}

vtkIdType vtkIsodiamondContour::GetConnectedComponents()
{
  return this->Report->Components;
}

const char* vtkIsodiamondContour::GetLimitingArray()
{
  return this->Report->Surface.LimitingArray.c_str();
}

int vtkIsodiamondContour::RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                                      vtkInformationVector* outputVector)
{
  *this->Report = {};
  return this->Superclass::RequestData(request, inputVector, outputVector);
}

void vtkIsodiamondContour::ExtractAll(const vtkIsodiamond::Inputs& inputs,
                                      vtkIsodiamond::ExtractionRequest request,
                                      const isodiamond::Collectives& ranks,
                                      vtkIsodiamond::Diagnostics& diagnostics)
{
  using enum isodiamond::Inside;
  isodiamond::SurfaceOptions& options = request.Options;
  options.refinement = isodiamond::Refinement::Contour;
  options.inside = vtkIsodiamond::Choose("Inside", this->Inside, {Above, Below});
  options.smooth = this->Smooth;
  options.distances = this->ComputeDistance;
  options.focus = {};
  options.budget.milliseconds = 0;
  options.morphVectors = options.neighbors = false;
  *this->Report =
      ContourEach(this, inputs, std::move(request), this->GetOutputDataObject(0), ranks, diagnostics);
}
