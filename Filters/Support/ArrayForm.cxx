#include "Filters/Support/ArrayForm.h"

#include <algorithm>
#include <array>

namespace vtkIsodiamond
{

vtkSmartPointer<vtkAbstractArray> GatherTuples(vtkAbstractArray* array, vtkIdList* ids)
{
  auto gathered = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(array->GetDataType()));
  gathered->SetName(array->GetName());
  gathered->SetNumberOfComponents(array->GetNumberOfComponents());
  gathered->CopyComponentNames(array);
  gathered->SetNumberOfTuples(ids->GetNumberOfIds());
  array->GetTuples(ids, gathered);
  return gathered;
}

std::string NameOf(vtkAbstractArray* array)
{
  return array->GetName() ? array->GetName() : "";
}

void AddArrayAs(int attribute, vtkAbstractArray* array, vtkDataSetAttributes* attributes)
{
  const int index = attributes->AddArray(array);
  if (attribute >= 0)
  {
    attributes->SetActiveAttribute(index, attribute);
  }
}

ArrayForm::ArrayForm(vtkDataArray* array, int attribute)
    : Name(NameOf(array)), Type(array->GetDataType()), Attribute(attribute)
{
  for (int c = 0; c < array->GetNumberOfComponents(); ++c)
  {
    const char* name = array->GetComponentName(c);
    this->ComponentNames.emplace_back(name ? name : "");
  }
}

bool ArrayForm::Matches(const ArrayForm& other) const
{
  return this->Name == other.Name && this->Type == other.Type &&
         this->ComponentNames.size() == other.ComponentNames.size();
}

vtkSmartPointer<vtkDataArray> ArrayForm::NewArray() const
{
  auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(this->Type));
  array->SetName(this->Name.empty() ? nullptr : this->Name.c_str());
  array->SetNumberOfComponents(static_cast<int>(this->ComponentNames.size()));
  for (int c = 0; c < array->GetNumberOfComponents(); ++c)
  {
    if (!this->ComponentNames[c].empty())
    {
      array->SetComponentName(c, this->ComponentNames[c].c_str());
    }
  }
  return array;
}

void SendForms(isodiamond::Bytes& message, std::span<const ArrayForm> forms)
{
  isodiamond::send(message, forms.size());
  for (const ArrayForm& form : forms)
  {
    isodiamond::sendList(message, form.Name);
    isodiamond::send(message,
                     std::array{form.Type, form.Attribute, static_cast<int>(form.ComponentNames.size())});
    for (const std::string& name : form.ComponentNames)
    {
      isodiamond::sendList(message, name);
    }
  }
}

std::vector<ArrayForm> ReadForms(isodiamond::Received& message)
{
  std::vector<ArrayForm> forms(message.value<std::size_t>());
  for (ArrayForm& form : forms)
  {
    form.Name = message.text();
    form.Type = message.value<int>();
    form.Attribute = message.value<int>();
    std::generate_n(std::back_inserter(form.ComponentNames), message.value<int>(),
                    [&] { return message.text(); });
  }
  return forms;
}

} // namespace vtkIsodiamond
