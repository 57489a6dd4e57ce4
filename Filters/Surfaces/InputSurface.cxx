#include "Filters/Surfaces/InputSurface.h"

#include "Core/Mesh/EqualPoints.h"
#include "Core/Mesh/Rims.h"
#include "Core/Support/Limits.h"
#include "Filters/Input/ArrayView.h"

#include "vtkCellArray.h"
#include "vtkCellData.h"
#include "vtkDoubleArray.h"
#include "vtkFloatArray.h"
#include "vtkIdTypeArray.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkTriangleFilter.h"
#include "vtkUnsignedCharArray.h"

#include <numeric>
#include <unordered_map>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Failure;
using isodiamond::Status;

/// The bytes of each tuple of some arrays, which are equal where all the values are.
class TupleKeys
{
public:
  explicit TupleKeys(const std::vector<vtkAbstractArray*>& arrays)
  {
    for (vtkAbstractArray* array : arrays)
    {
      if (auto* numbers = vtkDataArray::SafeDownCast(array))
      {
        this->Numbers.push_back(ViewArray(numbers));
      }
      else
      {
        this->Texts.push_back(array);
      }
    }
  }

  [[nodiscard]] std::string Of(vtkIdType tuple) const
  {
    std::string key;
    for (const ArrayView& array : this->Numbers)
    {
      for (const isodiamond::Samples& component : array.Components)
      {
        withType(component,
                 [&](const auto* data)
                 {
                   // Adding zero turns -0 into 0.
                   const auto value = data[tuple * component.stride] + 0;
                   key.append(reinterpret_cast<const char*>(&value), sizeof value);
                 });
      }
    }
    for (vtkAbstractArray* array : this->Texts)
    {
      for (int i = 0; i < array->GetNumberOfComponents(); ++i)
      {
        key += array->GetVariantValue(tuple * array->GetNumberOfComponents() + i).ToString() + '\0';
      }
    }
    return key;
  }

private:
  std::vector<ArrayView> Numbers;
  std::vector<vtkAbstractArray*> Texts;
};

void CheckSurface(vtkPolyData* input)
{
  const vtkIdType points = input->GetNumberOfPoints();
  if (std::max(points, input->GetPolys()->GetNumberOfConnectivityIds() / 3) > isodiamond::limits::triangles)
  {
    throw Failure(Status::TooLarge, "The surface has more than " +
                                        std::to_string(isodiamond::limits::triangles) +
                                        " points or triangles.");
  }
  for (vtkCellArray* cells : {input->GetVerts(), input->GetLines(), input->GetPolys(), input->GetStrips()})
  {
    // The array's own range may be a stale one.
    const ArrayView ids = ViewArray(cells->GetConnectivityArray());
    const auto allExist = [&](const auto* first)
    {
      return std::all_of(first, first + cells->GetNumberOfConnectivityIds(),
                         [&](auto id) {
                           return static_cast<double>(id) >= 0 &&
                                  static_cast<double>(id) < static_cast<double>(points);
                         });
    };
    if (cells->GetNumberOfConnectivityIds() > 0 && !withType(ids.Components[0], allExist))
    {
      throw Failure(Status::InvalidVolume, "A cell of the surface has a point that does not exist.");
    }
  }
  for (const auto& [attributes, count] : {std::pair<vtkFieldData*, vtkIdType>(input->GetPointData(), points),
                                          {input->GetCellData(), input->GetNumberOfCells()}})
  {
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
    {
      if (attributes->GetAbstractArray(i)->GetNumberOfTuples() < count)
      {
        throw Failure(Status::InvalidVolume,
                      DescribeArray(attributes->GetAbstractArray(i)) + " has too few tuples.");
      }
    }
  }
}

vtkSmartPointer<vtkDataArray> PlainPointsOf(vtkPolyData* input)
{
  vtkDataArray* own = input->GetPoints() ? input->GetPoints()->GetData() : nullptr;
  if ((vtkAOSDataArrayTemplate<float>::FastDownCast(own) && FloatResolves(input)) ||
      vtkAOSDataArrayTemplate<double>::FastDownCast(own))
  {
    return own;
  }
  const auto copy = vtkSmartPointer<vtkDoubleArray>::New();
  copy->SetNumberOfComponents(3);
  if (own)
  {
    copy->DeepCopy(own);
  }
  return copy;
}

/// Calls `add(cell, points)` for each triangle of the polygons and the strips.
template <class Add>
void ForEachTriangle(vtkPolyData* input, const Add& add)
{
  const vtkIdType first = input->GetNumberOfVerts() + input->GetNumberOfLines();
  vtkCellArray* triangles = input->GetPolys();
  vtkDataArray* cells = nullptr;
  const vtkNew<vtkTriangleFilter> splitter;
  if (input->GetNumberOfStrips() > 0 ||
      (triangles->GetNumberOfCells() > 0 && triangles->IsHomogeneous() != 3))
  {
    const vtkNew<vtkPolyData> faces;
    faces->SetPoints(input->GetPoints());
    faces->SetPolys(input->GetPolys());
    faces->SetStrips(input->GetStrips());
    const vtkNew<vtkIdTypeArray> numbers;
    numbers->SetNumberOfValues(faces->GetNumberOfCells());
    std::iota(numbers->GetPointer(0), numbers->GetPointer(0) + faces->GetNumberOfCells(), first);
    faces->GetCellData()->SetScalars(numbers);
    splitter->SetInputData(faces);
    splitter->Update();
    triangles = splitter->GetOutput()->GetPolys();
    cells = splitter->GetOutput()->GetCellData()->GetScalars();
  }
  const vtkNew<vtkIdList> points;
  for (vtkIdType i = 0; i < triangles->GetNumberOfCells(); ++i)
  {
    triangles->GetCellAtId(i, points);
    add(cells ? static_cast<vtkIdType>(cells->GetComponent(i, 0)) : first + i, points->GetPointer(0));
  }
}

} // namespace

bool FloatResolves(vtkDataSet* input)
{
  const double* ends = input->GetBounds();
  return isodiamond::floatResolves({{{ends[0], ends[2], ends[4]}, {ends[1], ends[3], ends[5]}}});
}

std::vector<vtkAbstractArray*> CopiedArrays(vtkDataSetAttributes* attributes)
{
  std::vector<vtkAbstractArray*> arrays;
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = attributes->GetAbstractArray(i);
    const std::string_view name = array->GetName() ? array->GetName() : "";
    if (array != attributes->GetNormals() && array != attributes->GetGlobalIds() &&
        array != attributes->GetPedigreeIds() && name != vtkDataSetAttributes::GhostArrayName() &&
        name != "vtkOriginalPointIds" && name != "vtkOriginalCellIds")
    {
      arrays.push_back(array);
    }
  }
  return arrays;
}

InputSurface::InputSurface(vtkPolyData* input, std::span<const std::int64_t> sheets) : Input(input)
{
  CheckSurface(input);
  this->Points = PlainPointsOf(input);
  // Points that differ only in their normals lie on a sharp edge, which is to stay one.
  std::vector<vtkAbstractArray*> pointArrays = CopiedArrays(input->GetPointData());
  if (vtkDataArray* normals = input->GetPointData()->GetNormals())
  {
    pointArrays.push_back(normals);
  }
  const TupleKeys ofPoints(pointArrays);
  this->Merged = firstEqualPoints(
      this->View(), [&](std::int32_t a, std::int32_t b)
      { return (sheets.empty() || sheets[a] == sheets[b]) && ofPoints.Of(a) == ofPoints.Of(b); });
  for (std::int32_t point = 0; point < std::ssize(this->Merged); ++point)
  {
    this->MergedPoints += this->Merged[point] != point ? 1 : 0;
  }

  vtkUnsignedCharArray* ghosts = input->GetCellGhostArray();
  ForEachTriangle(
      input,
      [&](vtkIdType cell, const vtkIdType* points)
      {
        constexpr int absent = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
        const std::array corners{this->Merged[points[0]], this->Merged[points[1]], this->Merged[points[2]]};
        if ((ghosts && (ghosts->GetValue(cell) & absent) != 0) || corners[0] == corners[1] ||
            corners[1] == corners[2] || corners[2] == corners[0])
        {
          return;
        }
        this->Triangles.insert(this->Triangles.end(), corners.begin(), corners.end());
        this->Cells.push_back(cell);
      });
  // No earlier view will do: vtkTriangleFilter may move the points that it shares with the input.
  const isodiamond::MeshView view = this->View();
  for (std::size_t triangle = 0; triangle < view.triangleCount(); ++triangle)
  {
    if (!view.isUsable(triangle))
    {
      throw Failure(Status::InvalidVolume, "Cell " + std::to_string(this->Cells[triangle]) +
                                               " has a point that is NaN or infinite.");
    }
  }

  if (const std::vector<vtkAbstractArray*> cellArrays = CopiedArrays(input->GetCellData());
      !cellArrays.empty())
  {
    const TupleKeys ofCells(cellArrays);
    std::unordered_map<std::string, std::int32_t> numbers;
    for (const vtkIdType cell : this->Cells)
    {
      this->Groups.push_back(
          numbers.try_emplace(ofCells.Of(cell), static_cast<std::int32_t>(numbers.size())).first->second);
    }
  }
  this->Locked = borderPointsOf(view, this->Groups);
  this->BorderPoints = std::ssize(this->Locked);
  for (vtkCellArray* cells : {input->GetVerts(), input->GetLines()})
  {
    for (vtkIdType i = 0; i < cells->GetNumberOfConnectivityIds(); ++i)
    {
      this->Locked.push_back(
          this->Merged[static_cast<std::size_t>(cells->GetConnectivityArray()->GetComponent(i, 0))]);
    }
  }
}

isodiamond::MeshView InputSurface::View() const
{
  const auto count = static_cast<std::size_t>(this->Points->GetNumberOfValues());
  if (auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(this->Points))
  {
    return {std::span<const float>(floats->GetPointer(0), count), this->Triangles};
  }
  return {std::span<const double>(vtkAOSDataArrayTemplate<double>::FastDownCast(this->Points)->GetPointer(0),
                                  count),
          this->Triangles};
}

void LockSharedRims(std::span<InputSurface> surfaces, const isodiamond::Collectives& ranks)
{
  using Place = std::array<double, 3>;
  const auto placeOf = [](const InputSurface& surface, std::int32_t point)
  { return std::bit_cast<Place>(surface.View().point(point)); };
  std::vector<std::vector<std::int32_t>> rims;
  std::vector<Place> places;
  for (const InputSurface& surface : surfaces)
  {
    for (const std::int32_t point : rims.emplace_back(openPointsOf(surface.View())))
    {
      places.push_back(placeOf(surface, point));
    }
  }
  isodiamond::Bytes message;
  isodiamond::sendList(message, places);
  places.clear();
  for (const isodiamond::Bytes& bytes : ranks.toAll(message))
  {
    std::ranges::copy(isodiamond::Received(bytes).list<Place>(), std::back_inserter(places));
  }
  std::ranges::sort(places);
  for (std::size_t i = 0; i < surfaces.size(); ++i)
  {
    const auto before = std::ssize(surfaces[i].Locked);
    std::ranges::copy_if(rims[i], std::back_inserter(surfaces[i].Locked),
                         [&](std::int32_t point) {
                           return std::ranges::equal_range(places, placeOf(surfaces[i], point)).size() > 1;
                         });
    surfaces[i].SeamPoints = std::ssize(surfaces[i].Locked) - before;
  }
}

} // namespace vtkIsodiamond
