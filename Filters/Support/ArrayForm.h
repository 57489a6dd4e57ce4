// Makes arrays like others, also from a description without values, for ranks that hold no data.
#pragma once

#include "Core/Pieces/Message.h"

#include "vtkDataArray.h"
#include "vtkDataSetAttributes.h"
#include "vtkIdList.h"
#include "vtkSmartPointer.h"

#include <span>
#include <string>
#include <vector>

namespace vtkIsodiamond
{

/// Some tuples, in an array of the same name and type.
vtkSmartPointer<vtkAbstractArray> GatherTuples(vtkAbstractArray* array, vtkIdList* ids);

/// Empty for an array without a name.
std::string NameOf(vtkAbstractArray* array);

/// Adds the array and, unless `attribute` is -1, makes it the active array of that attribute type.
void AddArrayAs(int attribute, vtkAbstractArray* array, vtkDataSetAttributes* attributes);

struct ArrayForm
{
  ArrayForm() = default;
  explicit ArrayForm(vtkDataArray* array, int attribute = -1);

  /// Whether both have the same name, type and number of components.
  [[nodiscard]] bool Matches(const ArrayForm& other) const;

  /// An array of this form, without tuples.
  [[nodiscard]] vtkSmartPointer<vtkDataArray> NewArray() const;

  std::string Name;
  int Type = VTK_FLOAT;
  /// A name for each component, which is empty if the component has none.
  std::vector<std::string> ComponentNames;
  /// One of vtkDataSetAttributes::AttributeTypes, or -1.
  int Attribute = -1;
};

void SendForms(isodiamond::Bytes& message, std::span<const ArrayForm> forms);
std::vector<ArrayForm> ReadForms(isodiamond::Received& message);

} // namespace vtkIsodiamond
