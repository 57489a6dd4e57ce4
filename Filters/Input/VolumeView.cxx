#include "Filters/Input/VolumeView.h"

#include "Filters/Input/ArrayView.h"
#include "Filters/Input/SliceStack.h"
#include "Filters/Support/Calls.h"

#include "vtkCellData.h"
#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkPointData.h"
#include "vtkRectilinearGrid.h"
#include "vtkSMPTools.h"
#include "vtkStructuredGrid.h"
#include "vtkUnsignedCharArray.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <string>

namespace vtkIsodiamond
{
namespace
{

using Size = std::array<std::int64_t, 3>;

constexpr std::uint8_t BlankedCell = vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL;

[[noreturn]] void Reject(const std::string& message)
{
  throw Failure(Status::InvalidVolume, message);
}

std::string Describe(const Size& size)
{
  return std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " + std::to_string(size[2]);
}

Size CountPoints(vtkDataSet* data)
{
  return SizeOf(ExtentOf(data));
}

Size CountCells(const Size& points)
{
  Size cells{};
  std::ranges::transform(points, cells.begin(),
                         [](std::int64_t n) { return std::max<std::int64_t>(n - 1, 1); });
  return cells;
}

void RequireTwoDimensions(const Size& size, bool onCells)
{
  if (std::ranges::count(size, 1) > 1)
  {
    Reject("The volume has " + Describe(size) + " samples" + (onCells ? " (its cells)" : "") +
           ", and this filter needs at least 2 along two of its axes.");
  }
}

void RequireTuples(vtkDataArray* array, const Size& size)
{
  // Dividing cannot overflow.
  const std::int64_t tuples = array->GetNumberOfTuples();
  if (tuples / size[0] / size[1] != size[2] || tuples != size[0] * size[1] * size[2])
  {
    Reject(DescribeArray(array) + " has " + std::to_string(tuples) + " tuples, but the grid needs " +
           Describe(size) + ".");
  }
}

isodiamond::Frame UniformFrame(vtkImageData* image, const Size& points, bool onCells)
{
  isodiamond::Frame frame;
  const double* origin = image->GetOrigin();
  frame.origin = {origin[0], origin[1], origin[2]};
  vtkMatrix3x3* direction = image->GetDirectionMatrix();
  const int* extent = image->GetExtent();
  const std::array first{extent[0], extent[2], extent[4]};
  for (int axis = 0; axis < 3; ++axis)
  {
    const isodiamond::Double3 column{direction->GetElement(0, axis), direction->GetElement(1, axis),
                                     direction->GetElement(2, axis)};
    frame.axes[axis] = column * image->GetSpacing()[axis];
    frame.origin =
        frame.origin + frame.axes[axis] * (first[axis] + (onCells && points[axis] > 1 ? 0.5 : 0.0));
  }
  return frame;
}

isodiamond::Frame RectilinearFrame(vtkRectilinearGrid* grid, const Size& points, bool onCells)
{
  isodiamond::Frame frame;
  const std::array arrays{grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
  for (int axis = 0; axis < 3; ++axis)
  {
    vtkDataArray* array = arrays[axis];
    const vtkIdType given = array ? array->GetNumberOfTuples() : 0;
    if (!array || given != points[axis])
    {
      Reject("The grid has " + std::to_string(given) + " " + "XYZ"[axis] + " coordinates for " +
             std::to_string(points[axis]) + " points along that axis.");
    }
    std::vector<double>& coordinates = frame.coordinates[axis];
    const bool centres = onCells && given > 1;
    coordinates.resize(centres ? given - 1 : given);
    for (vtkIdType i = 0; i < std::ssize(coordinates); ++i)
    {
      const double here = array->GetComponent(i, 0);
      coordinates[i] = centres ? std::midpoint(here, array->GetComponent(i + 1, 0)) : here;
    }
  }
  return frame;
}

isodiamond::Marks Ghosts(vtkDataSetAttributes* attributes, const Size& size, std::uint8_t bits)
{
  auto* ghosts = vtkArrayDownCast<vtkAOSDataArrayTemplate<unsigned char>>(
      attributes->GetArray(vtkDataSetAttributes::GhostArrayName()));
  if (!ghosts)
  {
    return {};
  }
  RequireTuples(ghosts, size);
  return {ghosts->GetPointer(0), bits};
}

/// One byte a cell: not zero if the cell is hidden itself or, as VTK has it, by one of its corners.
isodiamond::Buffer<std::uint8_t> HideCells(const Size& points, isodiamond::Marks hiddenPoints,
                                           isodiamond::Marks hiddenCells)
{
  const Size cells = CountCells(points);
  isodiamond::Buffer<std::uint8_t> hidden(cells[0] * cells[1] * cells[2]);
  // From a cell's first corner to its next along each axis. The cells of a 2D image have no depth.
  const Size step{points[0] > 1 ? 1 : 0, points[1] > 1 ? points[0] : 0,
                  points[2] > 1 ? points[0] * points[1] : 0};
  const auto hideRows = [&](vtkIdType begin, vtkIdType end)
  {
    for (std::int64_t row = begin; row < end; ++row)
    {
      const std::uint8_t* low =
          hiddenPoints.bytes + (row / cells[1] * points[1] + row % cells[1]) * points[0];
      const std::uint8_t* high = low + step[2];
      const auto face = [&](std::int64_t x)
      { return low[x] | low[x + step[1]] | high[x] | high[x + step[1]]; };
      for (std::int64_t x = 0, cell = row * cells[0]; x < cells[0]; ++x, ++cell)
      {
        const int own = hiddenCells.bytes ? hiddenCells.bytes[cell] & hiddenCells.bits : 0;
        hidden[cell] = static_cast<std::uint8_t>(own | ((face(x) | face(x + step[0])) & hiddenPoints.bits));
      }
    }
  };
  vtkSMPTools::For(0, cells[1] * cells[2], hideRows);
  return hidden;
}

/// With cell data, Core's cells lie between eight samples. Each gets the ghost flags of its first sample, so
/// of the blocks that share such a cell, only the owner of that sample contours it.
isodiamond::Buffer<std::uint8_t> HideDuplicateSpaces(const Size& samples, const std::uint8_t* ghosts)
{
  const Size spaces = CountCells(samples);
  isodiamond::Buffer<std::uint8_t> hidden(spaces[0] * spaces[1] * spaces[2]);
  for (std::int64_t row = 0; row < spaces[1] * spaces[2]; ++row)
  {
    std::copy_n(ghosts + (row / spaces[1] * samples[1] + row % spaces[1]) * samples[0], spaces[0],
                &hidden[row * spaces[0]]);
  }
  return hidden;
}

void MarkHidden(const Field& field, const Size& points, VolumeView& view)
{
  const isodiamond::Marks hiddenPoints =
      Ghosts(field.DataSet->GetPointData(), points, vtkDataSetAttributes::HIDDENPOINT);
  isodiamond::Marks hiddenCells = Ghosts(field.DataSet->GetCellData(), CountCells(points), BlankedCell);
  const bool dropped = field.DropsDuplicates;
  if (dropped && field.OnCells && hiddenCells.bytes)
  {
    view.HiddenCells = HideDuplicateSpaces(view.Volume.size, hiddenCells.bytes);
    view.Volume.hiddenCells = {view.HiddenCells.data(), vtkDataSetAttributes::DUPLICATECELL};
  }
  if (!field.OnCells)
  {
    // Another block owns a duplicate cell, and contours it. As a sample, it bridges the gap to that block.
    hiddenCells.bits |= dropped ? vtkDataSetAttributes::DUPLICATECELL : 0;
    view.Volume.hiddenSamples = hiddenPoints;
    view.Volume.hiddenCells = hiddenCells;
  }
  else if (hiddenPoints.bytes)
  {
    view.HiddenSamples = HideCells(points, hiddenPoints, hiddenCells);
    view.Volume.hiddenSamples = {view.HiddenSamples.data(), 0xff};
  }
  else
  {
    view.Volume.hiddenSamples = hiddenCells;
  }
}

/// The box around the elements that are not marked.
isodiamond::SampleBox Unmarked(const Size& size, isodiamond::Marks marks)
{
  Size low = size;
  Size end{};
  const auto unmarked = [&](std::uint8_t byte) { return (byte & marks.bits) == 0; };
  for (std::int64_t index = 0; index < size[1] * size[2]; ++index)
  {
    const std::span row(marks.bytes + index * size[0], size[0]);
    if (const auto first = std::ranges::find_if(row, unmarked); first != row.end())
    {
      const std::int64_t last = row.rend() - std::find_if(row.rbegin(), row.rend(), unmarked);
      const std::int64_t y = index % size[1];
      const std::int64_t z = index / size[1];
      low = {std::min(low[0], first - row.begin()), std::min(low[1], y), std::min(low[2], z)};
      end = {std::max(end[0], last), std::max(end[1], y + 1), z + 1};
    }
  }
  return end[0] == 0 ? isodiamond::SampleBox{}
                     : isodiamond::SampleBox{low, {end[0] - low[0], end[1] - low[1], end[2] - low[2]}};
}

} // namespace

Extent ExtentOf(vtkDataSet* volume)
{
  auto* image = vtkImageData::SafeDownCast(volume);
  auto* stack = vtkStructuredGrid::SafeDownCast(volume);
  Extent extent{};
  std::copy_n(image   ? image->GetExtent()
              : stack ? stack->GetExtent()
                      : vtkRectilinearGrid::SafeDownCast(volume)->GetExtent(),
              extent.size(), extent.begin());
  return extent;
}

std::array<std::int64_t, 3> SizeOf(const Extent& extent)
{
  const auto along = [](int first, int last) { return std::int64_t{last} - first + 1; };
  return {along(extent[0], extent[1]), along(extent[2], extent[3]), along(extent[4], extent[5])};
}

vtkDataSetAttributes* AttributesOf(vtkDataObject* data, bool onCells)
{
  return data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
}

bool IsVolume(vtkDataObject* data)
{
  return vtkImageData::SafeDownCast(data) || vtkRectilinearGrid::SafeDownCast(data);
}

vtkDataSet* AsVolume(vtkDataObject* data)
{
  auto* dataSet = vtkDataSet::SafeDownCast(data);
  if (dataSet && dataSet->GetNumberOfPoints() == 0)
  {
    return nullptr;
  }
  if (!IsVolume(data))
  {
    Reject(std::string("The input is a ") + data->GetClassName() +
           ", and this filter takes an image or a rectilinear grid. Apply Resample To Image first, or use "
           "Isodiamond Contour. For levels of detail on the mesh itself, use the Multi Tessellation filter.");
  }
  return dataSet;
}

bool IsGrid(vtkDataObject* data)
{
  auto* dataSet = vtkDataSet::SafeDownCast(data);
  return dataSet && dataSet->GetNumberOfCells() > 0 && dataSet->GetNumberOfPoints() > 0 &&
         (!IsVolume(data) || std::ranges::count(SizeOf(ExtentOf(dataSet)), 1) > 1);
}

bool IsImage(const Field& field)
{
  return std::ranges::min(SizeOf(ExtentOf(field.DataSet))) <= (field.OnCells ? 2 : 1);
}

void SelectSamples(const Field& field, VolumeView& view)
{
  const int count = field.Array->GetNumberOfComponents();
  if (count > 1 && (field.Component < -1 || field.Component >= count))
  {
    Reject(DescribeArray(field.Array) + " has no Component " + std::to_string(field.Component) +
           ". Choose from 0 to " + std::to_string(count - 1) + ", or -1 for the magnitude.");
  }
  const ArrayView array = ViewArray(field.Array);
  view.CopiedSamples = array.Copy;
  view.Volume.components = count > 1 && field.Component >= 0
                               ? std::vector{array.Components.at(field.Component)}
                               : array.Components;
}

VolumeView ViewVolume(const Field& field)
{
  isodiamond::Outline outline = OutlineOf(field);
  VolumeView view = ViewSamples(field);
  view.Volume.frame = std::move(outline.frame);
  view.Volume.fillValue = outline.fillValue;
  return view;
}

isodiamond::Outline OutlineOf(const Field& field)
{
  const Size points = CountPoints(field.DataSet);
  const Size size = field.OnCells ? CountCells(points) : points;
  RequireTwoDimensions(size, field.OnCells);
  if (std::optional<isodiamond::Frame> frame = FrameOfSliceStack(field.DataSet))
  {
    return {size, std::move(*frame), field.FillValue};
  }
  auto* image = vtkImageData::SafeDownCast(field.DataSet);
  return {size,
          image ? UniformFrame(image, points, field.OnCells)
                : RectilinearFrame(vtkRectilinearGrid::SafeDownCast(field.DataSet), points, field.OnCells),
          field.FillValue};
}

VolumeView ViewSamples(const Field& field)
{
  VolumeView view;
  const Size points = CountPoints(field.DataSet);
  view.Volume.size = field.OnCells ? CountCells(points) : points;
  RequireTuples(field.Array, view.Volume.size);
  SelectSamples(field, view);
  MarkHidden(field, points, view);
  return view;
}

isodiamond::SampleBox OwnPoints(vtkDataSet* volume)
{
  const Size points = CountPoints(volume);
  const Size cells = CountCells(points);
  const isodiamond::Marks ghosts = Ghosts(volume->GetCellData(), cells, vtkDataSetAttributes::DUPLICATECELL);
  if (!ghosts.bytes)
  {
    return {{}, points};
  }
  isodiamond::SampleBox box = Unmarked(cells, ghosts);
  for (int axis = 0; axis < 3 && !box.empty(); ++axis)
  {
    box.size[axis] += points[axis] - cells[axis];
  }
  return box;
}

} // namespace vtkIsodiamond
