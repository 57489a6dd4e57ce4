#include "vtkSMIsodiamondRangeDomain.h"

#include "vtkPVIsodiamondRangeInformation.h"

#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkPVArrayInformation.h"
#include "vtkPVDataInformation.h"
#include "vtkPVXMLElement.h"
#include "vtkSMSourceProxy.h"
#include "vtkSMUncheckedPropertyHelper.h"

#include <cmath>
#include <numeric>
#include <vector>

vtkStandardNewMacro(vtkSMIsodiamondRangeDomain);

vtkSMIsodiamondRangeDomain::vtkSMIsodiamondRangeDomain() = default;

vtkSMIsodiamondRangeDomain::~vtkSMIsodiamondRangeDomain() = default;

void vtkSMIsodiamondRangeDomain::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

int vtkSMIsodiamondRangeDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  this->DefaultPart = element->GetAttributeOrEmpty("default_part");
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMIsodiamondRangeDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  if (this->DefaultPart.empty())
  {
    return this->Superclass::SetDefaultValues(property, useUncheckedValues);
  }
  if (this->DefaultPart == "none" || this->GetNumberOfEntries() == 0)
  {
    return 0;
  }
  std::vector values{std::midpoint(this->GetMinimum(0), this->GetMaximum(0)), this->GetMaximum(0)};
  if (this->DefaultPart == "threshold")
  {
    const vtkNew<vtkPVIsodiamondRangeInformation> samples;
    std::array<double, 2> range{};
    this->Query(range, samples);
    values = {std::isnan(samples->GetLow()) ? values[0] : samples->GetThreshold()};
  }
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(values.data(), static_cast<unsigned int>(values.size()));
  return 1;
}

void vtkSMIsodiamondRangeDomain::Update(vtkSMProperty*)
{
  if (std::array<double, 2> range{}; this->Query(range, nullptr))
  {
    this->SetEntries(range[0] <= range[1] ? std::vector{vtkEntry(range[0], range[1])}
                                          : std::vector<vtkEntry>{});
  }
}

bool vtkSMIsodiamondRangeDomain::Query(std::array<double, 2>& range, vtkPVIsodiamondRangeInformation* samples)
{
  vtkSMUncheckedPropertyHelper input(this->GetRequiredProperty("Input"));
  const vtkSMUncheckedPropertyHelper selection(this->GetRequiredProperty("ArraySelection"));
  auto* producer =
      input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  const char* name = selection.GetInputArrayNameToProcess();
  if (!producer || !name)
  {
    return false;
  }
  producer->CreateOutputPorts();
  const unsigned int port = input.GetOutputPort();
  const int association = selection.GetInputArrayAssociation();
  vtkPVDataInformation* data = producer->GetDataInformation(port);
  vtkPVArrayInformation* array = data ? data->GetArrayInformation(name, association) : nullptr;
  const int count = array ? array->GetNumberOfComponents() : 0;
  const int component =
      count > 1 ? vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("Component")).GetAsInt() : 0;
  if (!array || component < -1 || component >= count)
  {
    range = {1, 0};
    return true;
  }

  array->GetComponentFiniteRange(component, range.data());
  vtkSMProperty* useFillValue = this->GetRequiredProperty("UseFillValue");
  const bool filled = useFillValue && vtkSMUncheckedPropertyHelper(useFillValue).GetAsInt() != 0;
  if (filled || samples)
  {
    const vtkNew<vtkPVIsodiamondRangeInformation> own;
    samples = samples ? samples : own;
    samples->SetQuery(static_cast<int>(port), association, name, component,
                      filled
                          ? vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("FillValue")).GetAsDouble()
                          : std::nan(""));
    producer->GatherInformation(samples);
    range = {samples->GetLow(), samples->GetHigh()};
  }
  return true;
}
