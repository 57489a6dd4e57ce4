#include "Filters/Tessellation/TessellatedBlock.h"

#include "Filters/Input/FieldValues.h"
#include "Filters/Output/Adopt.h"
#include "Filters/Output/MeshParts.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Tessellation/SplitCells.h"

#include "vtkCellData.h"
#include "vtkIdTypeArray.h"
#include "vtkPointData.h"
#include "vtkUnstructuredGrid.h"

#include <algorithm>
#include <limits>

namespace vtkIsodiamond
{
namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

/// The one component that is followed, or -1 for the magnitude.
int ComponentOf(const Field& field)
{
  return field.Array->GetNumberOfComponents() == 1 ? 0 : field.Component;
}

/// At each point, the mean over those of `cells` that have it: in float for floats, and else in double.
vtkSmartPointer<vtkDataArray> Average(vtkDataSet* mesh, const std::vector<vtkIdType>& cells,
                                      vtkDataArray* array)
{
  const int components = array->GetNumberOfComponents();
  const vtkIdType points = mesh->GetNumberOfPoints();
  std::vector<double> sums(points * components);
  std::vector<int> counts(points);
  std::vector<double> tuple(components);
  const vtkNew<vtkIdList> ids;
  for (const vtkIdType cell : cells)
  {
    mesh->GetCellPoints(cell, ids);
    array->GetTuple(cell, tuple.data());
    for (const vtkIdType point : *ids)
    {
      ++counts[point];
      for (int c = 0; c < components; ++c)
      {
        sums[point * components + c] += tuple[c];
      }
    }
  }
  auto means = vtk::TakeSmartPointer(
      vtkDataArray::CreateDataArray(array->GetDataType() == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE));
  means->SetName(array->GetName());
  means->SetNumberOfComponents(components);
  means->CopyComponentNames(array);
  means->SetNumberOfTuples(points);
  for (vtkIdType point = 0; point < points; ++point)
  {
    for (int c = 0; c < components; ++c)
    {
      means->SetComponent(point, c,
                          counts[point] > 0 ? sums[point * components + c] / counts[point] : NotANumber);
    }
  }
  return means;
}

/// Flags and ids have no mean, and a point array keeps its name.
bool IsWorthAveraging(vtkDataSet* mesh, vtkDataArray* array)
{
  vtkCellData* data = mesh->GetCellData();
  return array && array->GetNumberOfTuples() >= mesh->GetNumberOfCells() && !NameOf(array).empty() &&
         NameOf(array) != vtkDataSetAttributes::GhostArrayName() && array != data->GetGlobalIds() &&
         array != data->GetPedigreeIds() && !mesh->GetPointData()->HasArray(array->GetName());
}

/// Null if the points are implicit.
vtkDataArray* CoordinatesOf(vtkDataSet* mesh)
{
  auto* pointSet = vtkPointSet::SafeDownCast(mesh);
  return pointSet ? pointSet->GetPoints()->GetData() : nullptr;
}

/// In place if they are floats, and else in `copy`.
decltype(isodiamond::TetrahedralField::points) ViewPoints(vtkDataSet* mesh, std::vector<double>& copy)
{
  const vtkIdType points = mesh->GetNumberOfPoints();
  if (auto* floats = vtkFloatArray::FastDownCast(CoordinatesOf(mesh)))
  {
    return std::span<const float>(floats->GetPointer(0), 3 * points);
  }
  copy.resize(3 * points);
  for (vtkIdType point = 0; point < points; ++point)
  {
    mesh->GetPoint(point, &copy[3 * point]);
  }
  return std::span<const double>(copy);
}

vtkSmartPointer<vtkPoints> GatherPoints(vtkDataSet* mesh, vtkIdList* ids)
{
  auto points = vtkSmartPointer<vtkPoints>::New();
  vtkDataArray* coordinates = CoordinatesOf(mesh);
  points->SetDataType(coordinates ? coordinates->GetDataType() : VTK_DOUBLE);
  points->SetNumberOfPoints(ids->GetNumberOfIds());
  for (vtkIdType i = 0; i < ids->GetNumberOfIds(); ++i)
  {
    points->SetPoint(i, mesh->GetPoint(ids->GetId(i)));
  }
  return points;
}

void GatherPointArrays(vtkDataSet* mesh, vtkIdList* ids, vtkPointData* output)
{
  vtkPointData* data = mesh->GetPointData();
  for (int i = 0; i < data->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = data->GetAbstractArray(i);
    if (array->GetNumberOfTuples() < mesh->GetNumberOfPoints() ||
        NameOf(array) == vtkDataSetAttributes::GhostArrayName())
    {
      continue;
    }
    AddArrayAs(data->IsArrayAnAttribute(i), GatherTuples(array, ids), output);
  }
}

void SetBounds(double fieldBound, double domainBound, std::size_t bytes, vtkDataObject* output)
{
  SetFieldArray<vtkIdTypeArray>("ModelBytes", {static_cast<vtkIdType>(bytes)}, output);
  SetBound("DistanceBound", NotANumber, output);
  SetBound("FieldBound", fieldBound, output);
  SetBound("DomainBound", domainBound, output);
}

} // namespace

TessellatedBlock::TessellatedBlock(const Field& field, const std::vector<bool>& foreign,
                                   const Control& control, RepairReport& report)
    : Array(field.Array), ArrayTime(field.Array->GetMTime()), Component(ComponentOf(field)),
      Name(NameOf(field.Array))
{
  // This checks the array, too. The means at the points replace the values of cells.
  vtkSmartPointer<vtkDoubleArray> followed = ValuesOf(field);
  vtkDataSet* mesh = field.DataSet;
  const PhaseList phases{Phase::Reading, Phase::Building};
  const SplitMesh split = SplitCells(mesh, foreign, partOf(control, phases.spanOf(Phase::Reading)));
  if (split.Tetrahedra.empty())
  {
    return;
  }
  for (int i = 0; i < mesh->GetCellData()->GetNumberOfArrays(); ++i)
  {
    vtkDataArray* array = mesh->GetCellData()->GetArray(i);
    const bool chosen = field.OnCells && array == field.Array;
    if (chosen || IsWorthAveraging(mesh, array))
    {
      this->Averages.push_back(Average(mesh, split.VisibleCells, array));
    }
    if (chosen)
    {
      followed = ValuesOf({mesh, this->Averages.back(), false, field.Component, {}});
    }
  }
  std::vector<double> coordinates;
  const std::span<const double> values(followed->GetPointer(0), followed->GetNumberOfValues());
  this->Hierarchy =
      valueOf(isodiamond::Tessellation::build({ViewPoints(mesh, coordinates), split.Tetrahedra, values},
                                              partOf(control, phases.spanOf(Phase::Building))));

  report.Add(this->Hierarchy.mending());
  report.LowerDimensionalCells += split.LowerDimensionalCells;
  report.UnmatchedTriangles += split.UnmatchedTriangles;
  report.Averaged = report.Averaged || !this->Averages.empty();
}

bool TessellatedBlock::IsOf(const Field& field) const
{
  return field.Array == this->Array && field.Array->GetMTime() == this->ArrayTime &&
         ComponentOf(field) == this->Component;
}

MeshTask TessellatedBlock::TaskOf(vtkDataSet* input, const isodiamond::TessellationOptions& options,
                                  vtkPointSet* output) const
{
  const auto mesh = [=, this, within = options](isodiamond::Budget budget, const Control& control) mutable
  {
    within.maximumCells = budget.maximumCells;
    this->Extract(input, within, control, vtkUnstructuredGrid::SafeDownCast(output));
  };
  const auto count = [this, bare = options](isodiamond::Budget budget, const Control& control) mutable
  {
    bare.maximumCells = budget.maximumCells;
    bare.neighbors = false;
    return std::ssize(this->Hierarchy.extract(bare, control).value.tetrahedra) / 4;
  };
  return {false, {{output}}, mesh, count};
}

void TessellatedBlock::Extract(vtkDataSet* input, const isodiamond::TessellationOptions& options,
                               const Control& control, vtkUnstructuredGrid* output) const
{
  if (this->Hierarchy.empty())
  {
    return;
  }
  isodiamond::Tetrahedra level = valueOf(this->Hierarchy.extract(options, control));
  const vtkNew<vtkIdList> ids;
  ids->SetNumberOfIds(static_cast<vtkIdType>(level.sources.size()));
  std::copy_n(level.sources.data(), level.sources.size(), ids->begin());

  const vtkNew<vtkPointData> pointData;
  GatherPointArrays(input, ids, pointData);
  for (const auto& means : this->Averages)
  {
    pointData->AddArray(GatherTuples(means, ids));
  }
  if (vtkDataArray* followed = pointData->GetArray(this->Name.c_str());
      followed && followed->GetNumberOfComponents() == 1)
  {
    pointData->SetActiveScalars(this->Name.c_str());
  }
  output->SetPoints(GatherPoints(input, ids));
  output->GetPointData()->ShallowCopy(pointData);
  if (!level.tetrahedra.empty())
  {
    output->SetCells(VTK_TETRA, AdoptCells(std::move(level.tetrahedra), 4, control.threads));
  }
  if (!level.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(level.neighbors, 4, "Neighbors"));
  }
  SetBounds(level.fieldBound, level.domainBound, this->Hierarchy.bytes(), output);
}

void TessellatedBlock::Reset(vtkDataObject* output)
{
  SetBounds(NotANumber, NotANumber, 0, output);
}

} // namespace vtkIsodiamond
