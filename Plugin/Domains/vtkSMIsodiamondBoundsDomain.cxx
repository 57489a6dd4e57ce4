#include "vtkSMIsodiamondBoundsDomain.h"

#include "vtkBoundingBox.h"
#include "vtkObjectFactory.h"
#include "vtkPVDataInformation.h"
#include "vtkSMPropertyHelper.h"

#include <vector>

vtkStandardNewMacro(vtkSMIsodiamondBoundsDomain);

vtkSMIsodiamondBoundsDomain::vtkSMIsodiamondBoundsDomain() = default;

vtkSMIsodiamondBoundsDomain::~vtkSMIsodiamondBoundsDomain() = default;

void vtkSMIsodiamondBoundsDomain::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

int vtkSMIsodiamondBoundsDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  std::vector<double> bounds;
  if (vtkSMProperty* known = this->GetRequiredProperty("Bounds"))
  {
    bounds = vtkSMPropertyHelper(known).GetDoubleArray();
  }
  else if (vtkPVDataInformation* data = this->GetInputDataInformation("Input");
           data && data->GetNumberOfPoints() > 0)
  {
    bounds.assign(data->GetBounds(), data->GetBounds() + 6);
  }
  if (bounds.size() != 6 || !vtkBoundingBox::IsValid(bounds.data()))
  {
    return 0;
  }
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(bounds.data(), 6);
  return 1;
}
