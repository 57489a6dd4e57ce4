#include "Filters/Input/SliceStack.h"

#include "Filters/Support/Points.h"

#include "vtkDoubleArray.h"
#include "vtkFieldData.h"
#include "vtkNew.h"
#include "vtkStructuredGrid.h"

namespace vtkIsodiamond
{
namespace
{

/// The origin, the three axes, and the coordinate of each slice.
constexpr const char* FrameName = "SliceFrame";

/// Stops at the first point for which `visit(index, position)` is false, and returns whether there was none.
template <class Visit>
bool AllPointsOf(const isodiamond::Frame& frame, const std::array<std::int64_t, 3>& size, const Visit& visit)
{
  vtkIdType index = 0;
  for (const double height : frame.coordinates[2])
  {
    for (int y = 0; y < size[1]; ++y)
    {
      const isodiamond::Double3 row = frame.origin + frame.axes[2] * height + frame.axes[1] * y;
      for (int x = 0; x < size[0]; ++x)
      {
        if (!visit(index++, row + frame.axes[0] * x))
        {
          return false;
        }
      }
    }
  }
  return true;
}

} // namespace

void MakeSliceStack(const isodiamond::Frame& frame, Extent extent, vtkStructuredGrid* output)
{
  const std::vector<double>& heights = frame.coordinates[2];
  const isodiamond::Frame own{frame.origin + frame.axes[0] * extent[0] + frame.axes[1] * extent[2],
                              frame.axes,
                              {{{}, {}, {heights.begin() + extent[4], heights.begin() + extent[5] + 1}}}};
  const vtkNew<vtkDoubleArray> numbers;
  numbers->SetName(FrameName);
  for (const isodiamond::Double3 vector : {own.origin, own.axes[0], own.axes[1], own.axes[2]})
  {
    std::ranges::for_each(std::array{vector.x, vector.y, vector.z},
                          [&](double value) { numbers->InsertNextValue(value); });
  }
  std::ranges::for_each(own.coordinates[2], [&](double value) { numbers->InsertNextValue(value); });
  output->GetFieldData()->AddArray(numbers);
  output->SetExtent(extent.data());

  const auto size = SizeOf(extent);
  const vtkNew<vtkPoints> points;
  if (!points->GetData()->SetNumberOfValues(3 * size[0] * size[1] * size[2]))
  {
    throw std::bad_alloc();
  }
  AllPointsOf(own, size,
              [&](vtkIdType id, isodiamond::Double3 p)
              {
                points->SetPoint(id, p.x, p.y, p.z);
                return true;
              });
  output->SetPoints(points);
}

std::optional<isodiamond::Frame> FrameOfSliceStack(vtkDataObject* data)
{
  auto* grid = vtkStructuredGrid::SafeDownCast(data);
  auto* numbers = grid ? vtkDoubleArray::SafeDownCast(grid->GetFieldData()->GetArray(FrameName)) : nullptr;
  if (!numbers || !grid->GetPoints())
  {
    return std::nullopt;
  }
  const auto size = SizeOf(ExtentOf(grid));
  const std::span v(numbers->GetPointer(0), numbers->GetNumberOfValues());
  if (std::ssize(v) != 12 + size[2] || grid->GetPoints()->GetNumberOfPoints() != size[0] * size[1] * size[2])
  {
    return std::nullopt;
  }
  const isodiamond::Frame frame{{v[0], v[1], v[2]},
                                {{{v[3], v[4], v[5]}, {v[6], v[7], v[8]}, {v[9], v[10], v[11]}}},
                                {{{}, {}, {v.begin() + 12, v.end()}}}};
  const double slack = 1e-3 * length(frame.axes[0]);
  const auto isInPlace = [&](vtkIdType index, isodiamond::Double3 expected)
  {
    const isodiamond::Double3 off = PointOf(grid->GetPoints(), index) - expected;
    return dot(off, off) <= slack * slack;
  };
  return AllPointsOf(frame, size, isInPlace) ? std::optional(frame) : std::nullopt;
}

} // namespace vtkIsodiamond
