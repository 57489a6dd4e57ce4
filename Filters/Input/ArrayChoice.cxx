#include "Filters/Input/ArrayChoice.h"

#include "Filters/Input/ArrayView.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Calls.h"

#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"

namespace vtkIsodiamond
{
namespace
{

vtkDataArray* FirstNumericArray(vtkDataSetAttributes* attributes)
{
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = attributes->GetArray(i);
    if (array && NameOf(array) != vtkDataSetAttributes::GhostArrayName())
    {
      return array;
    }
  }
  return nullptr;
}

} // namespace

ArrayChoice::ArrayChoice(vtkInformation* request, const std::vector<Block>& blocks,
                         bool (*usable)(vtkDataObject*))
{
  if (request->Has(vtkDataObject::FIELD_NAME()))
  {
    this->Name = request->Get(vtkDataObject::FIELD_NAME());
  }
  else if (request->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()))
  {
    this->Attribute = request->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE());
  }
  if (!this->Name.empty() || this->Attribute >= 0)
  {
    const int association = request->Get(vtkDataObject::FIELD_ASSOCIATION());
    const bool either = association == vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS;
    this->Points = either || association == vtkDataObject::FIELD_ASSOCIATION_POINTS;
    this->Cells = either || association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
    return;
  }
  for (const Block& block : blocks)
  {
    if (usable(block.Input) && this->ChooseDefault(vtkDataSet::SafeDownCast(block.Input)))
    {
      return;
    }
  }
}

bool ArrayChoice::ChooseDefault(vtkDataSet* volume)
{
  for (const bool active : {true, false})
  {
    for (const bool onCells : {false, true})
    {
      vtkDataSetAttributes* attributes = AttributesOf(volume, onCells);
      if (vtkDataArray* array = active ? attributes->GetScalars() : FirstNumericArray(attributes))
      {
        this->Points = !onCells;
        this->Cells = onCells;
        this->Name = NameOf(array);
        this->Attribute = active ? vtkDataSetAttributes::SCALARS : -1;
        return true;
      }
    }
  }
  return false;
}

std::optional<Field> ArrayChoice::FindIn(vtkDataSet* volume) const
{
  for (const bool onCells : {false, true})
  {
    if (!(onCells ? this->Cells : this->Points))
    {
      continue;
    }
    vtkDataSetAttributes* attributes = AttributesOf(volume, onCells);
    vtkAbstractArray* array = !this->Name.empty()    ? attributes->GetAbstractArray(this->Name.c_str())
                              : this->Attribute >= 0 ? attributes->GetAbstractAttribute(this->Attribute)
                                                     : FirstNumericArray(attributes);
    if (auto* numbers = vtkDataArray::SafeDownCast(array))
    {
      return Field{volume, numbers, onCells, -1, std::nullopt};
    }
    if (array)
    {
      throw Failure(Status::InvalidVolume, DescribeArray(array) + " holds " + array->GetDataTypeAsString() +
                                               " values, and only numbers can be contoured.");
    }
  }
  return std::nullopt;
}

std::string ArrayChoice::DescribeAbsence() const
{
  if (!this->Points && !this->Cells)
  {
    return "Only a point array or a cell array can be contoured.";
  }
  const std::string start = std::string("The input has no ") + (!this->Cells    ? "point"
                                                                : !this->Points ? "cell"
                                                                                : "point or cell");
  if (!this->Name.empty())
  {
    return start + " array named '" + this->Name + "'.";
  }
  if (this->Attribute >= 0)
  {
    return start + " array set as its " + vtkDataSetAttributes::GetAttributeTypeAsString(this->Attribute) +
           ".";
  }
  return start + " array of numbers to contour.";
}

} // namespace vtkIsodiamond
