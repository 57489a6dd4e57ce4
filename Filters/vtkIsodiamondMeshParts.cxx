#include "vtkIsodiamondMeshParts.h"

#include "vtkIsodiamondAdopt.h"
#include "vtkIsodiamondArrayForm.h"

#include "vtkCellData.h"
#include "vtkCompositeDataSet.h"
#include "vtkIdTypeArray.h"
#include "vtkPointData.h"
#include "vtkPointSet.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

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
