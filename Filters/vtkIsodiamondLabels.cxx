#include "vtkIsodiamondLabels.h"

#include "Filters/Execution/LabelUpdate.h"
#include "Filters/Execution/Options.h"

#include "vtkIdTypeArray.h"
#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkIsodiamondLabels);

vtkIsodiamondLabels::vtkIsodiamondLabels() : FoundLabels(vtkSmartPointer<vtkIdTypeArray>::New()) {}

vtkIsodiamondLabels::~vtkIsodiamondLabels() = default;

void vtkIsodiamondLabels::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Labels:" << (this->Labels.empty() ? " all" : "");
  for (const vtkTypeInt64 label : this->Labels)
  {
    os << " " << label;
  }
  os << "\n";
  os << indent << "BackgroundLabel: " << this->BackgroundLabel << "\n";
  os << indent << "OutputStyle: " << this->OutputStyle << "\n";
  os << indent << "Smooth: " << this->Smooth << "\n";
}

void vtkIsodiamondLabels::AddLabel(vtkIdType label)
{
  this->Labels.push_back(label);
  this->Modified();
}

void vtkIsodiamondLabels::RemoveAllLabels()
{
  if (!std::exchange(this->Labels, {}).empty())
  {
    this->Modified();
  }
}

vtkDataArray* vtkIsodiamondLabels::GetFoundLabels()
{
  return this->FoundLabels;
}

const char* vtkIsodiamondLabels::GetRefusalOfPieces()
{
  return "Isodiamond Labels cannot run distributed, and this volume is in pieces on several ranks. Read the "
         "whole "
         "volume in one process.";
}

void vtkIsodiamondLabels::ExtractAll(const vtkIsodiamond::Inputs& inputs,
                                     vtkIsodiamond::ExtractionRequest request,
                                     const isodiamond::Collectives& ranks,
                                     vtkIsodiamond::Diagnostics& diagnostics)
{
  this->FoundLabels->Initialize();
  const isodiamond::LabelOptions options{
      .labels = {this->Labels.begin(), this->Labels.end()},
      .background = this->BackgroundLabel,
      .sharedWalls = vtkIsodiamond::Choose("OutputStyle", this->OutputStyle, {false, true}),
      .smooth = this->Smooth};
  for (const std::int64_t label : MeshLabels(this, inputs, std::move(request), options, ranks, diagnostics))
  {
    vtkIdTypeArray::SafeDownCast(this->FoundLabels)->InsertNextValue(label);
  }
}
