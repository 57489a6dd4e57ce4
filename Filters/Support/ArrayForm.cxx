#include "Filters/Support/ArrayForm.h"

namespace vtkIsodiamond
{
namespace
{

std::string TextOf(const char* text)
{
  return text ? text : "";
}

} // namespace

ArrayForm::ArrayForm(vtkDataArray* array, int attribute)
    : Name(TextOf(array->GetName())), Type(array->GetDataType()), Attribute(attribute)
{
  for (int c = 0; c < array->GetNumberOfComponents(); ++c)
  {
    this->ComponentNames.push_back(TextOf(array->GetComponentName(c)));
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

void Write(vtkMultiProcessStream& stream, std::span<const ArrayForm> forms)
{
  stream << static_cast<int>(forms.size());
  for (const ArrayForm& form : forms)
  {
    stream << form.Name << form.Type << form.Attribute << static_cast<int>(form.ComponentNames.size());
    for (const std::string& name : form.ComponentNames)
    {
      stream << name;
    }
  }
}

std::vector<ArrayForm> ReadForms(vtkMultiProcessStream& stream)
{
  int count = 0;
  stream >> count;
  std::vector<ArrayForm> forms(count);
  for (ArrayForm& form : forms)
  {
    stream >> form.Name >> form.Type >> form.Attribute >> count;
    form.ComponentNames.resize(count);
    for (std::string& name : form.ComponentNames)
    {
      stream >> name;
    }
  }
  return forms;
}

} // namespace vtkIsodiamond
