// VTK's filters contour a NaN as if it were a value, and wind by each cell's own order of points. So this
// picks the cells, has each contour itself as those filters do, and notes which way its polygons face.
#include "Filters/Contour/CellContour.h"

#include "Filters/Contour/LinearCells.h"
#include "Filters/Contour/NeighborLocator.h"
#include "Filters/Contour/PointField.h"
#include "Filters/Input/ArrayView.h"
#include "Filters/Support/Points.h"
#include "Filters/Surfaces/InputSurface.h"

#include "Core/Field/CarriedRanges.h"
#include "Core/Query/Plan.h"
#include "Core/Support/Job.h"

#include "vtkCellData.h"
#include "vtkGenericCell.h"
#include "vtkUnsignedCharArray.h"

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Double3;

/// The valid cells with values on both sides of an isovalue. The isovalues rise.
std::vector<vtkIdType> CrossedCells(const PointField& field, std::span<const double> isovalues,
                                    isodiamond::Job& job)
{
  constexpr std::int64_t cellsInTask = 1 << 14;
  constexpr int absent = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL |
                         vtkDataSetAttributes::REFINEDCELL;
  vtkDataSet* cells = field.Cells;
  vtkUnsignedCharArray* ghosts = cells->GetCellGhostArray();
  const std::span values(field.Values->GetPointer(0), field.Values->GetNumberOfValues());
  // After one call, the data set may be read on several threads.
  cells->GetCellPoints(0, vtkNew<vtkIdList>());
  std::vector<std::vector<vtkIdType>> ofTasks(cells->GetNumberOfCells() / cellsInTask + 1);
  const auto pick = [&](std::int64_t begin, std::int64_t end)
  {
    const vtkNew<vtkIdList> points;
    for (vtkIdType cell = begin; cell < end; ++cell)
    {
      cells->GetCellPoints(cell, points);
      isodiamond::ValueRange range{HUGE_VAL, -HUGE_VAL};
      bool valid = !ghosts || (ghosts->GetValue(cell) & absent) == 0;
      for (const vtkIdType point : *points)
      {
        if (point < 0 || point >= std::ssize(values))
        {
          throw Failure(Status::InvalidVolume,
                        "Cell " + std::to_string(cell) + " has a point that does not exist.");
        }
        valid = valid && !std::isnan(values[point]);
        range = {std::min(range.low, values[point]), std::max(range.high, values[point])};
      }
      const auto next = std::ranges::upper_bound(isovalues, range.low);
      if (valid && next != isovalues.end() && *next <= range.high)
      {
        ofTasks[begin / cellsInTask].push_back(cell);
      }
    }
  };
  job.forRanges(cells->GetNumberOfCells(), cellsInTask, pick);
  std::vector<vtkIdType> crossed;
  std::ranges::for_each(ofTasks,
                        [&](const auto& list) { crossed.insert(crossed.end(), list.begin(), list.end()); });
  return crossed;
}

/// Each of the cell's points that is on the expected side of the polygon's plane counts 1, and each other -1.
std::int32_t VoteOf(vtkIdList* polygon, vtkPoints* points, vtkCell* cell, vtkDoubleArray* values,
                    double isovalue)
{
  const Double3 first = PointOf(points, polygon->GetId(0));
  Double3 normal{};
  for (vtkIdType i = 2; i < polygon->GetNumberOfIds(); ++i)
  {
    normal = normal + cross(PointOf(points, polygon->GetId(i - 1)) - first,
                            PointOf(points, polygon->GetId(i)) - first);
  }
  std::int32_t vote = 0;
  for (vtkIdType i = 0; i < cell->GetNumberOfPoints(); ++i)
  {
    const double height = dot(normal, PointOf(cell->GetPoints(), i) - first);
    const double value = values->GetValue(i);
    vote += (int{height > 0} - int{height < 0}) * (int{value < isovalue} - int{value > isovalue});
  }
  return vote;
}

/// Contours one field into a mesh of its own, and adds the notes on its cells and its points' isovalues.
void ContourOne(const PointField& field, std::span<const double> isovalues, vtkPolyData* mesh,
                CellContour& notes, vtkDataArray* scalars, isodiamond::Job& job)
{
  const std::vector<vtkIdType> crossed = job.quietly([&] { return CrossedCells(field, isovalues, job); });
  mesh->GetPointData()->InterpolateAllocate(field.Carried, std::ssize(crossed));
  const vtkNew<NeighborLocator> locator;
  locator->Start(field.Cells, mesh->GetPoints());
  LinearCells linear(field, mesh);
  const vtkNew<vtkCellData> none;
  const vtkNew<vtkGenericCell> cell;
  const vtkNew<vtkDoubleArray> values;
  const vtkNew<vtkIdList> polygon;
  const auto [vertices, lines, polygons] = CellsOf(mesh);
  for (std::size_t i = 0; i < crossed.size(); ++i)
  {
    if (i % 4096 == 0)
    {
      job.poll(static_cast<double>(i) / static_cast<double>(crossed.size()));
    }
    linear.GetCell(crossed[i], cell);
    locator->SetCell(crossed[i], cell);
    values->SetNumberOfValues(cell->GetNumberOfPoints());
    for (vtkIdType k = 0; k < cell->GetNumberOfPoints(); ++k)
    {
      values->SetValue(k, field.Values->GetValue(cell->GetPointId(static_cast<int>(k))));
      if (!isFinite(PointOf(cell->GetPoints(), k)))
      {
        throw Failure(Status::InvalidVolume,
                      "Cell " + std::to_string(crossed[i]) + " has a point that is NaN or infinite.");
      }
    }
    const std::int32_t source = field.Sources ? field.Sources->GetValue(crossed[i]) : field.Source;
    for (const double isovalue : isovalues)
    {
      const std::array before{vertices->GetNumberOfCells(), lines->GetNumberOfCells(),
                              polygons->GetNumberOfCells()};
      vtkIdType point = mesh->GetNumberOfPoints();
      if (LinearCells::Takes(cell))
      {
        linear.Contour(cell, values, isovalue, locator);
      }
      else
      {
        cell->Contour(isovalue, values, locator, vertices, lines, polygons, field.Carried,
                      mesh->GetPointData(), none, crossed[i], mesh->GetCellData());
      }
      for (; point < mesh->GetNumberOfPoints(); ++point)
      {
        scalars->InsertNextTuple1(isovalue);
      }
      for (std::size_t kind = 0; kind < before.size(); ++kind)
      {
        notes.Fields[kind].insert(notes.Fields[kind].end(),
                                  CellsOf(mesh)[kind]->GetNumberOfCells() - before[kind], source);
      }
      for (vtkIdType id = before[2]; id < polygons->GetNumberOfCells(); ++id)
      {
        polygons->GetCellAtId(id, polygon);
        notes.Votes.push_back(VoteOf(polygon, mesh->GetPoints(), cell, values, isovalue));
      }
    }
  }
  std::ranges::copy(locator->Sheets(), std::back_inserter(notes.Sheets));
}

void Append(vtkPolyData* part, vtkPolyData* whole)
{
  const vtkIdType offset = whole->GetNumberOfPoints();
  whole->GetPoints()->InsertPoints(offset, part->GetNumberOfPoints(), 0, part->GetPoints());
  whole->GetPointData()->CopyData(part->GetPointData(), offset, part->GetNumberOfPoints(), 0);
  for (std::size_t kind = 0; kind < 3; ++kind)
  {
    CellsOf(whole)[kind]->Append(CellsOf(part)[kind], offset);
  }
}

void WidenRanges(const PointField& field, std::vector<isodiamond::ValueRange>& ranges, isodiamond::Job& job)
{
  std::vector<ArrayView> views;
  std::vector<std::vector<isodiamond::Samples>> arrays(field.Carried->GetNumberOfArrays());
  for (int i = 0; i < field.Carried->GetNumberOfArrays(); ++i)
  {
    arrays[i] = views.emplace_back(ViewArray(field.Carried->GetArray(i))).Components;
  }
  const auto quiet = isodiamond::Job::Stage::quiet(job);
  isodiamond::includeRanges(ranges, carriedRangesOf(arrays, field.Cells->GetNumberOfPoints(), {}, job));
}

/// As the input's, unless float cannot resolve it.
int PointTypeOf(std::span<const PointField> fields, isodiamond::Precision precision)
{
  const auto fitsFloat = [](const PointField& field)
  {
    auto* set = vtkPointSet::SafeDownCast(field.Cells);
    return (!set || set->GetPoints()->GetDataType() == VTK_FLOAT) && FloatResolves(field.Cells);
  };
  return precision != isodiamond::Precision::Double && std::ranges::all_of(fields, fitsFloat) ? VTK_FLOAT
                                                                                              : VTK_DOUBLE;
}

} // namespace

CellContour::CellContour(std::span<const Field> fields, const ExtractionRequest& request,
                         isodiamond::Job& job)
{
  const std::vector<double> isovalues = isodiamond::checkedIsovalues(request.IsovaluesOrDefault());
  const std::vector<PointField> atPoints = PointFieldsOf(fields, request.InterpolateAttributes);
  const int pointType = PointTypeOf(atPoints, request.Options.precision);
  const bool narrow = fields[0].Array->GetDataType() == VTK_FLOAT || fields[0].Array->GetDataTypeSize() <= 2;
  const auto scalars = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(narrow ? VTK_FLOAT : VTK_DOUBLE));
  scalars->SetName(ScalarsName(fields[0]).c_str());
  Prepare(this->Mesh, pointType);
  this->Mesh->GetPointData()->CopyAllocate(atPoints[0].Carried);
  for (std::size_t i = 0; i < atPoints.size(); ++i)
  {
    const auto stage = isodiamond::Job::Stage::part(job, i, atPoints.size());
    const vtkNew<vtkPolyData> part;
    Prepare(part, pointType);
    ContourOne(atPoints[i], isovalues, part, *this, scalars, job);
    Append(part, this->Mesh);
    WidenRanges(atPoints[i], this->Ranges, job);
  }
  this->Mesh->GetPointData()->SetScalars(scalars);
  this->Ranges.emplace_back();
}

} // namespace vtkIsodiamond
