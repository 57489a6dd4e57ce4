#include "vtkPVIsodiamondRangeInformation.h"

#include "Filters/Input/Range.h"

#include "vtkAlgorithm.h"
#include "vtkClientServerStream.h"
#include "vtkMultiProcessStream.h"
#include "vtkObjectFactory.h"

#include <cmath>
#include <limits>

vtkStandardNewMacro(vtkPVIsodiamondRangeInformation);

vtkPVIsodiamondRangeInformation::vtkPVIsodiamondRangeInformation()
    : Low(std::numeric_limits<double>::quiet_NaN()), High(Low)
{
}

vtkPVIsodiamondRangeInformation::~vtkPVIsodiamondRangeInformation() = default;

void vtkPVIsodiamondRangeInformation::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ArrayName: " << this->ArrayName << "\n";
  os << indent << "Low: " << this->Low << "\n";
  os << indent << "High: " << this->High << "\n";
}

void vtkPVIsodiamondRangeInformation::SetQuery(int port, int association, const char* arrayName,
                                               int component, double fillValue)
{
  this->Port = port;
  this->Association = association;
  this->ArrayName = arrayName ? arrayName : "";
  this->Component = component;
  this->FillValue = fillValue;
}

void vtkPVIsodiamondRangeInformation::CopyFromObject(vtkObject* producer)
{
  auto* algorithm = vtkAlgorithm::SafeDownCast(producer);
  if (vtkDataObject* data = algorithm ? algorithm->GetOutputDataObject(this->Port) : nullptr)
  {
    const auto [low, high] = vtkIsodiamond::RangeWithoutFill(data, this->Association, this->ArrayName,
                                                             this->Component, this->FillValue);
    this->Low = low;
    this->High = high;
  }
}

void vtkPVIsodiamondRangeInformation::AddInformation(vtkPVInformation* other)
{
  if (const auto* range = vtkPVIsodiamondRangeInformation::SafeDownCast(other))
  {
    this->Low = std::fmin(this->Low, range->Low);
    this->High = std::fmax(this->High, range->High);
  }
}

void vtkPVIsodiamondRangeInformation::CopyToStream(vtkClientServerStream* stream)
{
  stream->Reset();
  *stream << vtkClientServerStream::Reply << this->Low << this->High << vtkClientServerStream::End;
}

void vtkPVIsodiamondRangeInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  if (!stream->GetArgument(0, 0, &this->Low) || !stream->GetArgument(0, 1, &this->High))
  {
    vtkErrorMacro("The server's reply holds no range.");
  }
}

void vtkPVIsodiamondRangeInformation::CopyParametersToStream(vtkMultiProcessStream& stream)
{
  stream << this->Port << this->Association << this->ArrayName << this->Component << this->FillValue;
}

void vtkPVIsodiamondRangeInformation::CopyParametersFromStream(vtkMultiProcessStream& stream)
{
  stream >> this->Port >> this->Association >> this->ArrayName >> this->Component >> this->FillValue;
}
