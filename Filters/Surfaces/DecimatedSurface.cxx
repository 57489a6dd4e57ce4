#include "Filters/Surfaces/DecimatedSurface.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Support/Job.h"
#include "Core/Validation/MeshDistance.h"
#include "Filters/Input/ArrayView.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Diagnostics.h"

#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkUnsignedCharArray.h"

#include <map>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Double3;

void CopyTuples(vtkDataSetAttributes* from, vtkIdList* tuples, vtkDataSetAttributes* to)
{
  std::vector<vtkAbstractArray*> arrays = CopiedArrays(from);
  if (from->GetNormals())
  {
    arrays.push_back(from->GetNormals());
  }
  for (vtkAbstractArray* array : arrays)
  {
    to->AddArray(GatherTuples(array, tuples));
    for (int attribute = 0; attribute < vtkDataSetAttributes::NUM_ATTRIBUTES; ++attribute)
    {
      if (from->GetAbstractAttribute(attribute) == array)
      {
        to->SetActiveAttribute(to->GetNumberOfArrays() - 1, attribute);
      }
    }
  }
}

/// Sets a normal's direction. It keeps its side, since the input's may point against the winding.
void TurnNormal(vtkDataArray* normals, vtkIdType tuple, Double3 direction, double side)
{
  if (const double size = length(direction); std::isnormal(size))
  {
    const Double3 unit = direction * (side / size);
    normals->SetTuple3(tuple, unit.x, unit.y, unit.z);
  }
}

/// 1 if most of the normals point to the side from which the triangles run counter-clockwise, and else -1.
double SideOf(vtkDataArray* normals, vtkIdType first, const std::vector<Double3>& directions)
{
  double sum = 0;
  for (vtkIdType i = 0; i < std::ssize(directions); ++i)
  {
    const double* normal = normals->GetTuple3(first + i);
    sum += dot(directions[i], {normal[0], normal[1], normal[2]});
  }
  return sum < 0 ? -1 : 1;
}

void RenewNormals(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, vtkPolyData* output)
{
  std::vector<Double3> ofTriangles(mesh.sources.size());
  for (std::size_t i = 0; i < ofTriangles.size(); ++i)
  {
    ofTriangles[i] = areaNormalOf(viewOf(mesh), i);
  }
  if (vtkDataArray* normals = output->GetCellData()->GetNormals())
  {
    const vtkIdType first = output->GetNumberOfCells() - std::ssize(ofTriangles);
    const double side = SideOf(normals, first, ofTriangles);
    for (vtkIdType i = 0; i < std::ssize(ofTriangles); ++i)
    {
      TurnNormal(normals, first + i, ofTriangles[i], side);
    }
  }
  if (vtkDataArray* normals = output->GetPointData()->GetNormals())
  {
    // A locked point keeps its normal, which another surface may share.
    std::vector<bool> locked(surface.Merged.size());
    for (const std::int32_t point : surface.Locked)
    {
      locked[point] = true;
    }
    const std::vector<Double3> ofPoints = normalsOfCoarseMesh(viewOf(mesh), {});
    const double side = SideOf(normals, 0, ofPoints);
    for (vtkIdType i = 0; i < std::ssize(ofPoints); ++i)
    {
      TurnNormal(normals, i, locked[mesh.vertices[i].source] ? Double3{} : ofPoints[i], side);
    }
  }
}

/// The options are valid while the result lives.
std::vector<ArrayView> CarryArrays(const InputSurface& surface, isodiamond::DecimationOptions& options)
{
  std::vector<ArrayView> views;
  for (vtkAbstractArray* array : CopiedArrays(surface.Input->GetPointData()))
  {
    if (auto* numbers = vtkDataArray::SafeDownCast(array); numbers && options.attributeTolerance < 1)
    {
      options.carried.push_back(views.emplace_back(ViewArray(numbers)).Components);
    }
  }
  return views;
}

} // namespace

isodiamond::DecimatedLines DecimateLines(const InputSurface& surface, std::span<const std::int32_t> ends,
                                         isodiamond::DecimationOptions options,
                                         const isodiamond::Control& control)
{
  const std::vector<ArrayView> views = CarryArrays(surface, options);
  return valueOf(isodiamond::Job::run<isodiamond::DecimatedLines>(
      control, [&](isodiamond::Job& job) { return decimateLines(surface.View(), ends, options, job); }));
}

isodiamond::DecimatedMesh DecimateSurface(const InputSurface& surface, isodiamond::DecimationOptions options,
                                          const isodiamond::Control& control)
{
  const std::vector<ArrayView> views = CarryArrays(surface, options);
  options.locked = surface.Locked;
  options.groups = surface.Groups;
  return valueOf(decimate(surface.View(), options, control));
}

void FillDecimated(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, vtkPolyData* output)
{
  vtkPolyData* input = surface.Input;
  const vtkNew<vtkPoints> points;
  points->SetDataType(surface.Points->GetDataType());
  const vtkNew<vtkIdList> pointSources;
  std::map<vtkIdType, vtkIdType> numbers;
  const auto addPoint = [&](vtkIdType source, Double3 point)
  {
    pointSources->InsertNextId(source);
    return points->InsertNextPoint(point.x, point.y, point.z);
  };
  const bool hasOthers = input->GetNumberOfVerts() + input->GetNumberOfLines() > 0;
  for (std::size_t i = 0; i < mesh.points.size(); ++i)
  {
    const vtkIdType number = addPoint(mesh.vertices[i].source, mesh.points[i]);
    if (hasOthers)
    {
      numbers.emplace(mesh.vertices[i].source, number);
    }
  }

  const vtkNew<vtkIdList> cellSources;
  vtkUnsignedCharArray* ghosts = input->GetCellGhostArray();
  vtkIdType cell = 0;
  const auto copyOf = [&](vtkCellArray* cells)
  {
    auto copy = vtkSmartPointer<vtkCellArray>::New();
    const vtkNew<vtkIdList> ids;
    for (vtkIdType i = 0; i < cells->GetNumberOfCells(); ++i, ++cell)
    {
      if (ghosts && (ghosts->GetValue(cell) &
                     (vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL)) != 0)
      {
        continue;
      }
      cells->GetCellAtId(i, ids);
      for (vtkIdType& id : *ids)
      {
        const vtkIdType source = surface.Merged[id];
        id = numbers.contains(source) ? numbers[source]
                                      : numbers[source] = addPoint(source, surface.View().point(source));
      }
      copy->InsertNextCell(ids);
      cellSources->InsertNextId(cell);
    }
    return copy;
  };
  output->SetVerts(copyOf(input->GetVerts()));
  output->SetLines(copyOf(input->GetLines()));
  const vtkNew<vtkCellArray> triangles;
  for (std::size_t i = 0; i < mesh.sources.size(); ++i)
  {
    const auto [a, b, c] = viewOf(mesh).indices(i);
    triangles->InsertNextCell({a, b, c});
    cellSources->InsertNextId(surface.Cells[mesh.sources[i]]);
  }
  output->SetPolys(triangles);
  output->SetPoints(points);
  CopyTuples(input->GetPointData(), pointSources, output->GetPointData());
  CopyTuples(input->GetCellData(), cellSources, output->GetCellData());
  if (mesh.sources.size() < surface.Cells.size())
  {
    RenewNormals(surface, mesh, output);
  }
}

void AddDistances(const InputSurface& surface, const isodiamond::DecimatedMesh& mesh, double unit,
                  const isodiamond::Control& control, vtkPolyData* output)
{
  const std::vector<double> distances = valueOf(isodiamond::Job::run<std::vector<double>>(
      control, [&](isodiamond::Job&) { return distancesOfTriangles(viewOf(mesh), surface.View()); }));
  const vtkNew<vtkDoubleArray> array;
  array->SetName("Distance");
  array->SetNumberOfValues(output->GetNumberOfCells());
  array->Fill(0);
  std::ranges::transform(distances, array->GetPointer(output->GetNumberOfCells() - std::ssize(distances)),
                         [&](double distance) { return distance / unit; });
  output->GetCellData()->AddArray(array);
}

} // namespace vtkIsodiamond
