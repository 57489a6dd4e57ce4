#include "Filters/Contour/PointField.h"

#include "Filters/Input/FieldValues.h"
#include "Filters/Output/PointArrays.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Calls.h"

#include "vtkAppendFilter.h"
#include "vtkCellData.h"
#include "vtkCellDataToPointData.h"
#include "vtkFloatArray.h"
#include "vtkUnsignedCharArray.h"
#include "vtkUnstructuredGrid.h"

namespace vtkIsodiamond
{
namespace
{

vtkSmartPointer<vtkDataArray> InFloatingPoint(vtkDataArray* array)
{
  if (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE)
  {
    return array;
  }
  const auto copy = vtk::TakeSmartPointer(
      vtkDataArray::CreateDataArray(array->GetDataTypeSize() <= 2 ? VTK_FLOAT : VTK_DOUBLE));
  copy->DeepCopy(array);
  copy->SetName(array->GetName());
  return copy;
}

/// The arrays are still those of the points or the cells, whichever the field's is.
PointField AsItIs(const Field& field, std::int32_t source, bool carry)
{
  PointField found{field.DataSet, ValuesOf(field), vtkSmartPointer<vtkPointData>::New(), source};
  for (const CarriedArray& carried : ArraysToCarry(field, carry))
  {
    // The input's ids mean nothing on the mesh.
    if (const std::string name = NameOf(carried.Array);
        name != ScalarsName(field) && !name.starts_with("vtkOriginal"))
    {
      AddArrayAs(carried.AttributeOnMesh(), InFloatingPoint(carried.Array), found.Carried);
    }
  }
  return found;
}

/// A view of an array under another name, since VTK's filters find arrays by their names.
vtkSmartPointer<vtkDataArray> Renamed(vtkDataArray* array, const char* name)
{
  const auto view = vtk::TakeSmartPointer(array->NewInstance());
  view->ShallowCopy(array);
  view->SetName(name);
  return view;
}

vtkSmartPointer<vtkDataSet> WithOnlyItsCellArrays(const PointField& field)
{
  const auto bare = vtk::TakeSmartPointer(field.Cells->NewInstance());
  bare->CopyStructure(field.Cells);
  vtkCellData* arrays = bare->GetCellData();
  const vtkNew<vtkIntArray> sources;
  sources->SetNumberOfValues(bare->GetNumberOfCells());
  sources->Fill(field.Source);
  arrays->AddArray(Renamed(sources, "Sources"));
  arrays->AddArray(Renamed(field.Values, "Values"));
  for (int i = 0; i < field.Carried->GetNumberOfArrays(); ++i)
  {
    arrays->AddArray(Renamed(field.Carried->GetArray(i), std::to_string(i).c_str()));
  }
  // VTK keeps only the arrays that all the data sets have.
  vtkUnsignedCharArray* ghosts = field.Cells->GetCellGhostArray();
  arrays->AddArray(ghosts ? ghosts : bare->AllocateCellGhostArray());
  return bare;
}

/// Keeps the carried arrays that all the fields have, in one order.
void KeepCommonArrays(std::span<PointField> fields)
{
  std::vector<vtkNew<vtkPointData>> kept(fields.size());
  vtkPointData* first = fields[0].Carried;
  for (int i = 0; i < first->GetNumberOfArrays(); ++i)
  {
    const auto arrayOf = [&](const PointField& field)
    {
      vtkDataArray* array =
          &field == fields.data() ? first->GetArray(i) : field.Carried->GetArray(first->GetArrayName(i));
      return array && ArrayForm(array).Matches(ArrayForm(first->GetArray(i))) ? array : nullptr;
    };
    for (std::size_t k = 0, all = std::ranges::all_of(fields, arrayOf) ? fields.size() : 0; k < all; ++k)
    {
      AddArrayAs(first->IsArrayAnAttribute(i), arrayOf(fields[k]), kept[k]);
    }
  }
  for (std::size_t k = 0; k < fields.size(); ++k)
  {
    fields[k].Carried = kept[k];
  }
}

PointField MeansAtPoints(std::span<PointField> fields)
{
  KeepCommonArrays(fields);
  vtkSmartPointer<vtkDataSet> cells = WithOnlyItsCellArrays(fields[0]);
  if (fields.size() > 1)
  {
    const vtkNew<vtkAppendFilter> merger;
    merger->MergePointsOn();
    merger->AddInputData(cells);
    std::ranges::for_each(fields.subspan(1), [&](const PointField& field)
                          { merger->AddInputData(WithOnlyItsCellArrays(field)); });
    merger->Update();
    cells = merger->GetOutput();
  }
  const vtkNew<vtkCellDataToPointData> averager;
  averager->SetInputData(cells);
  averager->Update();
  vtkPointData* means = averager->GetOutput()->GetPointData();
  PointField merged{cells, vtkDoubleArray::SafeDownCast(means->GetArray("Values")),
                    vtkSmartPointer<vtkPointData>::New(), 0,
                    vtkIntArray::SafeDownCast(cells->GetCellData()->GetArray("Sources"))};
  if (!merged.Values || !merged.Sources)
  {
    throw Failure(Status::InvalidVolume, "VTK could not average the cell array at the points.");
  }
  vtkPointData* like = fields[0].Carried;
  for (int i = 0; i < like->GetNumberOfArrays(); ++i)
  {
    const auto array = Renamed(means->GetArray(std::to_string(i).c_str()), like->GetArrayName(i));
    array->CopyComponentNames(like->GetArray(i));
    AddArrayAs(like->IsArrayAnAttribute(i), array, merged.Carried);
  }
  return merged;
}

} // namespace

std::vector<PointField> PointFieldsOf(std::span<const Field> fields, bool carry)
{
  std::vector<PointField> found;
  for (const Field& field : fields)
  {
    found.push_back(AsItIs(field, static_cast<std::int32_t>(found.size()), carry));
  }
  return fields[0].OnCells ? std::vector{MeansAtPoints(found)} : found;
}

} // namespace vtkIsodiamond
