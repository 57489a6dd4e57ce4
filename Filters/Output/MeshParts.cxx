#include "Filters/Output/MeshParts.h"

#include "Filters/Output/Adopt.h"
#include "Filters/Support/ArrayForm.h"

#include "Core/Mesh/WideCells.h"

#include "vtkCellData.h"
#include "vtkCompositeDataSet.h"
#include "vtkIdTypeArray.h"
#include "vtkPointData.h"
#include "vtkPointSet.h"
#include "vtkVersionMacros.h"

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
    AddArrayAs(form.Attribute, form.NewArray(), attributes);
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

vtkSmartPointer<vtkCellArray> AdoptCells(isodiamond::Buffer<std::int32_t> connectivity, int corners,
                                         int threads)
{
  auto cells = vtkSmartPointer<vtkCellArray>::New();
#ifdef VTK_USE_64BIT_IDS
  // From VTK 9.6 on, cells of one size need no array of offsets.
  constexpr bool offsets = VTK_VERSION_NUMBER < VTK_VERSION_CHECK(9, 6, 0);
  isodiamond::WideCells wide =
      valueOf(isodiamond::widenCells(std::move(connectivity), corners, offsets, threads));
  if constexpr (offsets)
  {
    cells->SetData(Adopt(wide.offsets, 1, nullptr).Get(), Adopt(wide.connectivity, 1, nullptr).Get());
  }
  else
  {
    cells->SetData(corners, Adopt(wide.connectivity, 1, nullptr).Get());
  }
#else
  cells->SetData(corners, Adopt(connectivity, 1, nullptr).Get());
#endif
  return cells;
}

void SetBound(const char* name, double bound, vtkDataObject* output)
{
  const vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  if (std::isfinite(bound))
  {
    array->InsertNextValue(std::min(bound, LargestFieldValue));
  }
  // The input may have passed on a namesake as its first array.
  if (vtkFieldData* fields = output->GetFieldData();
      fields->GetAbstractArray(0) == fields->GetAbstractArray(name))
  {
    fields->RemoveArray(name);
  }
  output->GetFieldData()->AddArray(array);
}

void SetFieldArrays(double distanceBound, double fieldBound, const isodiamond::Removals& removals,
                    vtkDataObject* output)
{
  SetFieldArray<vtkIdTypeArray>("RemovedComponents", {removals.removedComponents}, output);
  SetFieldArray<vtkIdTypeArray>("FilledCavities", {removals.filledCavities}, output);
  SetFieldArray<vtkIdTypeArray>("RemovedHandles", {removals.removedHandles}, output);
  SetBound("DistanceBound", distanceBound, output);
  SetBound("FieldBound", fieldBound, output);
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

void MatchArrays(std::span<vtkPointSet* const> pieces, const Collectives& ranks)
{
  if (pieces.size() < 2 && !ranks.several())
  {
    return;
  }
  const auto hasPoints = [](vtkPointSet* piece) { return piece->GetNumberOfPoints() > 0; };
  isodiamond::Bytes own;
  if (const auto full = std::ranges::find_if(pieces, hasPoints); full != pieces.end())
  {
    isodiamond::send(own, (*full)->GetPoints()->GetDataType());
    SendForms(own, FormsOf((*full)->GetPointData()));
    SendForms(own, FormsOf((*full)->GetCellData()));
  }
  const std::vector<isodiamond::Bytes> all = ranks.toAll(own);
  const auto first = std::ranges::find_if_not(all, &isodiamond::Bytes::empty);
  if (first == all.end())
  {
    return;
  }
  isodiamond::Received message(*first);
  const int precision = message.value<int>();
  const std::vector<ArrayForm> ofPoints = ReadForms(message);
  const std::vector<ArrayForm> ofCells = ReadForms(message);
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
