#include "vtkIsodiamondMeshParts.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondArrayForm.h"

#include "vtkCompositeDataSet.h"
#include "vtkDataSet.h"
#include "vtkIdTypeArray.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vtkIsodiamond
{

vtkSmartPointer<vtkPoints>
AdoptPoints(std::variant<isodiamond::Buffer<float>, isodiamond::Buffer<double>> coordinates)
{
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetData(Adopt(std::move(coordinates), 3, "Points"));
  return points;
}

vtkSmartPointer<vtkCellArray> AdoptCells(isodiamond::Buffer<std::int32_t>& offsets,
                                         isodiamond::Buffer<std::int32_t>& connectivity)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(Adopt(offsets, 1, nullptr).Get(), Adopt(connectivity, 1, nullptr).Get());
  return cells;
}

void SetFieldArrays(double distanceBound, double fieldBound, std::int64_t removedComponents,
                    vtkDataObject* output)
{
  SetFieldArray<vtkDoubleArray>("DistanceBound", {distanceBound}, output);
  SetFieldArray<vtkDoubleArray>("FieldBound", {fieldBound}, output);
  SetFieldArray<vtkIdTypeArray>("RemovedComponents", {removedComponents}, output);
}

void DropNonFiniteFields(vtkDataObject* output)
{
  const auto isFinite = [](double value) { return std::isfinite(value); };
  for (vtkDataSet* mesh : vtkCompositeDataSet::GetDataSets(output))
  {
    vtkFieldData* fields = mesh->GetFieldData();
    for (int i = 0; i < fields->GetNumberOfArrays() && mesh->GetNumberOfPoints() == 0; ++i)
    {
      auto* array = vtkDoubleArray::SafeDownCast(fields->GetArray(i));
      if (array && array->GetName() &&
          !std::all_of(array->GetPointer(0), array->GetPointer(array->GetNumberOfValues()), isFinite))
      {
        fields->AddArray(ArrayForm(array).NewArray());
      }
    }
  }
}

} // namespace vtkIsodiamond
