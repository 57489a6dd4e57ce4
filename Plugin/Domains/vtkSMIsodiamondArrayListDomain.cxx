#include "vtkSMIsodiamondArrayListDomain.h"

#include "vtkDataSetAttributes.h"
#include "vtkObjectFactory.h"

#include <string_view>

vtkStandardNewMacro(vtkSMIsodiamondArrayListDomain);

vtkSMIsodiamondArrayListDomain::vtkSMIsodiamondArrayListDomain() = default;

vtkSMIsodiamondArrayListDomain::~vtkSMIsodiamondArrayListDomain() = default;

void vtkSMIsodiamondArrayListDomain::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

bool vtkSMIsodiamondArrayListDomain::IsFilteredArray(vtkPVDataInformation*, int, const char* arrayName)
{
  return std::string_view(arrayName) == vtkDataSetAttributes::GhostArrayName();
}
