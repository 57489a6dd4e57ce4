#include "vtkIsodiamondArrayForm.h"

#include "vtkCellData.h"
#include "vtkPointData.h"
#include "vtkPointSet.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

std::string TextOf(const char* text)
{
  return text ? text : "";
}

std::vector<ArrayForm> FormsOf(vtkDataSetAttributes* attributes)
{
  std::vector<ArrayForm> forms;
  forms.reserve(attributes->GetNumberOfArrays());
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
  {
    forms.emplace_back(attributes->GetArray(i), attributes->IsArrayAnAttribute(i));
  }
  return forms;
}

void SetArrays(std::span<const ArrayForm> forms, vtkDataSetAttributes* attributes)
{
  attributes->Initialize();
  for (const ArrayForm& form : forms)
  {
    const int index = attributes->AddArray(form.NewArray());
    if (form.Attribute >= 0)
    {
      attributes->SetActiveAttribute(index, form.Attribute);
    }
  }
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

void MatchArrays(std::span<vtkPointSet* const> pieces, const Ranks& ranks)
{
  const auto hasPoints = [](vtkPointSet* piece) { return piece->GetNumberOfPoints() > 0; };
  vtkMultiProcessStream own;
  if (const auto full = std::ranges::find_if(pieces, hasPoints); full != pieces.end())
  {
    own << (*full)->GetPoints()->GetDataType();
    Write(own, FormsOf((*full)->GetPointData()));
    Write(own, FormsOf((*full)->GetCellData()));
  }
  std::vector<vtkMultiProcessStream> streams = ranks.Gather(own);
  const auto first = std::ranges::find_if(streams, [](auto& stream) { return !stream.Empty(); });
  if (first == streams.end())
  {
    return;
  }
  int precision = VTK_FLOAT;
  *first >> precision;
  const std::vector<ArrayForm> ofPoints = ReadForms(*first);
  const std::vector<ArrayForm> ofCells = ReadForms(*first);
  for (vtkPointSet* piece : pieces)
  {
    if (!hasPoints(piece))
    {
      piece->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(precision)));
      SetArrays(ofPoints, piece->GetPointData());
      SetArrays(ofCells, piece->GetCellData());
    }
  }
}

} // namespace vtkIsodiamond
