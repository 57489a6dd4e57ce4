#include "Filters/Input/FieldValues.h"

#include "Filters/Input/ArrayView.h"
#include "Filters/Support/Calls.h"

#include "vtkDataSetAttributes.h"
#include "vtkUnsignedCharArray.h"

#include <cmath>

namespace vtkIsodiamond
{

vtkSmartPointer<vtkDoubleArray> ValuesOf(const Field& field)
{
  const vtkIdType count =
      field.OnCells ? field.DataSet->GetNumberOfCells() : field.DataSet->GetNumberOfPoints();
  vtkUnsignedCharArray* ghosts =
      field.OnCells ? field.DataSet->GetCellGhostArray() : field.DataSet->GetPointGhostArray();
  for (vtkDataArray* array : std::array<vtkDataArray*, 2>{field.Array, ghosts})
  {
    if (array && array->GetNumberOfTuples() != count)
    {
      throw Failure(Status::InvalidVolume, DescribeArray(array) + " has " +
                                               std::to_string(array->GetNumberOfTuples()) + " tuples for " +
                                               std::to_string(count) + " samples.");
    }
  }
  VolumeView view;
  SelectSamples(field, view);
  const std::vector<isodiamond::Samples>& components = view.Volume.components;
  const auto values = vtkSmartPointer<vtkDoubleArray>::New();
  if (!values->SetNumberOfValues(count))
  {
    throw std::bad_alloc();
  }
  const std::span results(values->GetPointer(0), count);
  std::ranges::fill(results, 0);
  for (const isodiamond::Samples& component : components)
  {
    const auto add = [&]<class T>(const T* data)
    {
      const double given = field.FillValue.value_or(std::nan(""));
      const double fill = std::is_same_v<T, float> ? static_cast<float>(given) : given;
      for (vtkIdType i = 0; i < count; ++i)
      {
        const auto value = static_cast<double>(data[i * component.stride]);
        results[i] = !std::isfinite(value) || value == fill ? std::nan("")
                     : components.size() > 1                ? std::hypot(results[i], value)
                                                            : value;
      }
    };
    withType(component, add);
  }
  const int hidden =
      field.OnCells ? int{vtkDataSetAttributes::HIDDENCELL} : int{vtkDataSetAttributes::HIDDENPOINT};
  for (vtkIdType i = 0; ghosts && i < count; ++i)
  {
    results[i] = (ghosts->GetValue(i) & hidden) != 0 ? std::nan("") : results[i];
  }
  return values;
}

isodiamond::Histogram SummaryOfGrid(const Field& field, std::int64_t draws, isodiamond::ValueRange& range)
{
  const vtkSmartPointer<vtkDoubleArray> array = ValuesOf(field);
  const std::span values(array->GetPointer(0), array->GetNumberOfValues());
  for (const double value : values)
  {
    range = {std::fmin(range.low, value), std::fmax(range.high, value)};
  }
  return isodiamond::Histogram::of(std::ssize(values), draws, [&](std::int64_t i) { return values[i]; });
}

} // namespace vtkIsodiamond
