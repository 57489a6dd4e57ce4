#include "vtkSMIsodiamondPropertyIterator.h"

#include "vtkObjectFactory.h"
#include "vtkPVXMLElement.h"
#include "vtkSMProperty.h"

namespace
{

bool IsHidden(vtkSMProperty* property)
{
  vtkPVXMLElement* hints = property->GetHints();
  return property->GetIsInternal() != 0 || (hints && hints->FindNestedElementByName("PanelOnly"));
}

} // namespace

vtkStandardNewMacro(vtkSMIsodiamondPropertyIterator);

void vtkSMIsodiamondPropertyIterator::Begin()
{
  this->vtkSMPropertyIterator::Begin();
  this->SkipHidden();
}

void vtkSMIsodiamondPropertyIterator::Next()
{
  this->vtkSMPropertyIterator::Next();
  this->SkipHidden();
}

void vtkSMIsodiamondPropertyIterator::SkipHidden()
{
  while (!this->IsAtEnd() && IsHidden(this->GetProperty()))
  {
    this->vtkSMPropertyIterator::Next();
  }
}
