#include "Filters/Input/ArrayView.h"

#include "vtkAOSDataArrayTemplate.h"
#include "vtkCallbackCommand.h"
#include "vtkNew.h"
#include "vtkSOADataArrayTemplate.h"
#include "vtkVariant.h"

#include <new>

namespace vtkIsodiamond
{
namespace
{

/// In some versions of VTK an SOA array may hold its values interleaved, and says so only by raising an
/// error.
template <class T>
bool IsStoredByComponent(vtkSOADataArrayTemplate<T>* array)
{
  const vtkNew<vtkCallbackCommand> silence;
  silence->AbortFlagOnExecuteOn();
  silence->SetCallback([](vtkObject*, unsigned long, void*, void*) {});
  const unsigned long tag = array->AddObserver(vtkCommand::ErrorEvent, silence, VTK_FLOAT_MAX);
  const bool byComponent = array->GetComponentArrayPointer(0) != nullptr;
  array->RemoveObserver(tag);
  return byComponent;
}

template <class T>
std::vector<isodiamond::Samples> TypedComponents(vtkDataArray* array)
{
  const int count = array->GetNumberOfComponents();
  std::vector<isodiamond::Samples> components;
  const T* interleaved = nullptr;
  if (auto* aos = vtkAOSDataArrayTemplate<T>::FastDownCast(array))
  {
    interleaved = aos->GetPointer(0);
  }
  else if (auto* soa = vtkSOADataArrayTemplate<T>::FastDownCast(array))
  {
    if (IsStoredByComponent(soa))
    {
      for (int c = 0; c < count; ++c)
      {
        components.push_back(isodiamond::Samples::of(soa->GetComponentArrayPointer(c)));
      }
      return components;
    }
    interleaved = static_cast<const T*>(array->GetVoidPointer(0));
  }
  for (int c = 0; interleaved && c < count; ++c)
  {
    components.push_back(isodiamond::Samples::of(interleaved + c, count));
  }
  return components;
}

vtkSmartPointer<vtkDataArray> PlainCopy(vtkDataArray* array)
{
  const int type = array->GetDataType() == VTK_BIT ? VTK_UNSIGNED_CHAR : array->GetDataType();
  auto copy = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
  copy->SetNumberOfComponents(array->GetNumberOfComponents());
  const vtkIdType values = array->GetNumberOfValues();
  if (!copy->SetNumberOfValues(values))
  {
    throw std::bad_alloc();
  }
  if (type != VTK_DOUBLE && copy->GetDataTypeSize() == 8)
  {
    // VTK's own copy goes through double, which cannot hold every 64-bit integer.
    for (vtkIdType i = 0; i < values; ++i)
    {
      copy->SetVariantValue(i, array->GetVariantValue(i));
    }
  }
  else
  {
    copy->InsertTuples(0, array->GetNumberOfTuples(), 0, array);
  }
  return copy;
}

} // namespace

std::vector<isodiamond::Samples> ComponentsInPlace(vtkDataArray* array)
{
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return TypedComponents<VTK_TT>(array));
  default:
    return {};
  }
}

ArrayView ViewArray(vtkDataArray* array)
{
  ArrayView view{ComponentsInPlace(array), nullptr};
  if (view.Components.empty())
  {
    view.Copy = PlainCopy(array);
    view.Components = ComponentsInPlace(view.Copy);
  }
  return view;
}

std::string DescribeArray(vtkAbstractArray* array)
{
  return array->GetName() ? std::string("The array '") + array->GetName() + "'" : "The array without a name";
}

} // namespace vtkIsodiamond
