#include "vtkPVIsodiamondRangeInformation.h"

#include "Filters/Input/SampleSummary.h"

#include "vtkAlgorithm.h"
#include "vtkClientServerStream.h"
#include "vtkMultiProcessStream.h"
#include "vtkObjectFactory.h"

#include <cmath>
#include <limits>
#include <numeric>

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

double vtkPVIsodiamondRangeInformation::GetThreshold()
{
  return vtkIsodiamond::ThresholdOf(this->Draws).value_or(std::midpoint(this->Low, this->High));
}

void vtkPVIsodiamondRangeInformation::CopyFromObject(vtkObject* producer)
{
  auto* algorithm = vtkAlgorithm::SafeDownCast(producer);
  if (vtkDataObject* data = algorithm ? algorithm->GetOutputDataObject(this->Port) : nullptr)
  {
    vtkIsodiamond::SampleSummary summary = vtkIsodiamond::SummaryOf(
        data, {this->Association, this->ArrayName, this->Component, this->FillValue});
    this->Low = summary.Range[0];
    this->High = summary.Range[1];
    this->Draws = std::move(summary.Draws);
  }
}

void vtkPVIsodiamondRangeInformation::AddInformation(vtkPVInformation* other)
{
  if (const auto* range = vtkPVIsodiamondRangeInformation::SafeDownCast(other))
  {
    this->Low = std::fmin(this->Low, range->Low);
    this->High = std::fmax(this->High, range->High);
    this->Draws.insert(this->Draws.end(), range->Draws.begin(), range->Draws.end());
  }
}

void vtkPVIsodiamondRangeInformation::CopyToStream(vtkClientServerStream* stream)
{
  stream->Reset();
  *stream << vtkClientServerStream::Reply << this->Low << this->High
          << vtkClientServerStream::InsertArray(this->Draws.data(), static_cast<int>(this->Draws.size()))
          << vtkClientServerStream::End;
}

void vtkPVIsodiamondRangeInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  vtkTypeUInt32 length = 0;
  stream->GetArgumentLength(0, 2, &length);
  this->Draws.resize(length);
  if (!stream->GetArgument(0, 0, &this->Low) || !stream->GetArgument(0, 1, &this->High) ||
      (length > 0 && !stream->GetArgument(0, 2, this->Draws.data(), length)))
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
