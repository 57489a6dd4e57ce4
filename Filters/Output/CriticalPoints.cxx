#include "Filters/Output/CriticalPoints.h"

#include "Filters/Output/Adopt.h"

#include "vtkCellArray.h"
#include "vtkIdTypeArray.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPoints.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::CriticalPoint;

/// An array of T, with the std::array that `tupleOf` gives for each point.
template <class T, class TupleOf>
vtkSmartPointer<vtkDataArray> Column(const char* name, std::span<const CriticalPoint> points, TupleOf tupleOf)
{
  constexpr int components = std::tuple_size_v<std::invoke_result_t<TupleOf, CriticalPoint>>;
  isodiamond::Buffer<T> values(components * points.size());
  T* next = values.data();
  for (const CriticalPoint& point : points)
  {
    next = std::ranges::transform(tupleOf(point), next, [](auto value) { return static_cast<T>(value); }).out;
  }
  return Adopt(values, components, name);
}

vtkSmartPointer<vtkCellArray> Vertices(vtkIdType count)
{
  const vtkNew<vtkIdTypeArray> points;
  points->SetNumberOfValues(count);
  std::iota(points->GetPointer(0), points->GetPointer(0) + count, vtkIdType{0});
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(1, points);
  return cells;
}

} // namespace

vtkSmartPointer<vtkPolyData> CriticalPointsOf(const isodiamond::Surface& surface)
{
  const std::span<const CriticalPoint> list = surface.criticalPoints;
  auto output = vtkSmartPointer<vtkPolyData>::New();

  const auto position = [](const auto& p) { return std::array{p.position.x, p.position.y, p.position.z}; };
  const bool single = std::holds_alternative<isodiamond::Buffer<float>>(surface.points);
  const vtkNew<vtkPoints> points;
  points->SetData(single ? Column<float>("Points", list, position)
                         : Column<double>("Points", list, position));
  output->SetPoints(points);
  if (!list.empty())
  {
    output->SetVerts(Vertices(std::ssize(list)));
  }

  const auto interval = Column<double>("Interval", list,
                                       [](const auto& p) {
                                         return std::array{p.low, p.high};
                                       });
  interval->SetComponentName(0, "Low");
  interval->SetComponentName(1, "High");
  vtkPointData* data = output->GetPointData();
  data->AddArray(Column<std::int32_t>("Kind", list, [](const auto& p) { return std::array{p.kind}; }));
  data->AddArray(Column<double>("Isovalue", list, [](const auto& p) { return std::array{p.isovalue}; }));
  data->AddArray(interval);
  data->AddArray(Column<double>("Weight", list, [](const auto& p) { return std::array{p.weight}; }));
  data->AddArray(Column<std::uint8_t>("Kept", list, [](const auto& p) { return std::array{p.kept}; }));
  return output;
}

} // namespace vtkIsodiamond
