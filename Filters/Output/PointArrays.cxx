#include "Filters/Output/PointArrays.h"

#include "Filters/Input/ArrayView.h"
#include "Filters/Output/Adopt.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Calls.h"

#include "vtkPointData.h"

namespace vtkIsodiamond
{
namespace
{

/// Identifiers and ghost flags have no meaning between samples.
bool CanInterpolate(vtkDataArray* array, int attribute)
{
  return NameOf(array) != vtkDataSetAttributes::GhostArrayName() &&
         attribute != vtkDataSetAttributes::GLOBALIDS && attribute != vtkDataSetAttributes::PEDIGREEIDS;
}

isodiamond::SampleType SampleTypeOf(vtkDataArray* array)
{
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return isodiamond::sampleTypeOf<VTK_TT>());
  default:
    return isodiamond::SampleType::Float32;
  }
}

} // namespace

std::string ScalarsName(const Field& field)
{
  const std::string name = field.Array->GetName() ? field.Array->GetName() : "Scalars";
  const int count = field.Array->GetNumberOfComponents();
  std::string suffix;
  if (count > 1)
  {
    const int c = field.Component;
    const char* given = c < 0 ? "Magnitude" : field.Array->GetComponentName(c);
    suffix = "_" + (given ? given : count <= 3 ? std::string(1, "XYZ"[c]) : std::to_string(c));
  }
  return name + suffix;
}

std::vector<CarriedArray> ArraysToCarry(const Field& field, bool wanted)
{
  std::vector<CarriedArray> arrays;
  vtkDataSetAttributes* attributes = AttributesOf(field.DataSet, field.OnCells);
  const vtkIdType samples =
      field.OnCells ? field.DataSet->GetNumberOfCells() : field.DataSet->GetNumberOfPoints();
  for (int i = 0; wanted && i < attributes->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = attributes->GetArray(i);
    const int attribute = attributes->IsArrayAnAttribute(i);
    if (!array || !CanInterpolate(array, attribute) ||
        (array == field.Array && array->GetNumberOfComponents() == 1))
    {
      continue;
    }
    if (array != field.Array && array->GetNumberOfTuples() != samples)
    {
      throw Failure(Status::InvalidVolume, DescribeArray(array) + " has " +
                                               std::to_string(array->GetNumberOfTuples()) + " tuples for " +
                                               std::to_string(samples) +
                                               " samples. Remove it, or turn InterpolateAttributes off.");
    }
    arrays.push_back({array, attribute});
  }
  return arrays;
}

void AddIsovalues(const isodiamond::Surface& surface, const Field& field, int threads,
                  vtkPointData* pointData)
{
  pointData->SetScalars(
      Adopt(valueOf(isodiamond::isovalueScalars(surface, SampleTypeOf(field.Array), {threads, {}})), 1,
            ScalarsName(field).c_str()));
}

void AddCarried(std::span<const CarriedArray> arrays, std::vector<isodiamond::Attribute> values,
                vtkPointData* pointData)
{
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    vtkDataArray* source = arrays[i].Array;
    const auto array = Adopt(std::move(values[i]), source->GetNumberOfComponents(), source->GetName());
    array->CopyComponentNames(source);
    AddArrayAs(arrays[i].AttributeOnMesh(), array, pointData);
  }
}

} // namespace vtkIsodiamond
