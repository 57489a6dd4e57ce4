#include "Filters/Volumes/Geometry.h"

#include "Core/Support/Sets.h"

#include "vtkBoundingBox.h"
#include "vtkDoubleArray.h"
#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkRectilinearGrid.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::SampleBox;
using Index = std::array<std::int64_t, 3>;

/// Origins and spacings have often been floats or text. In samples, and as a fraction.
constexpr double OriginTolerance = 1e-3;
constexpr double SpacingTolerance = 1e-6;

/// In samples. Extents are ints.
constexpr double FarthestOrigin = 1e9;

bool HaveSameAxes(const Place& a, const Place& b)
{
  const auto sameSpacing = [](double x, double y)
  { return std::abs(x - y) <= SpacingTolerance * std::abs(x); };
  const auto sameDirection = [](double x, double y) { return std::abs(x - y) <= SpacingTolerance; };
  return std::ranges::equal(a.Spacing, b.Spacing, sameSpacing) &&
         std::ranges::equal(a.Direction, b.Direction, sameDirection);
}

/// The index that the image's first point has in the reference.
std::optional<Index> FirstIn(const Place& reference, const Place& image)
{
  std::array<double, 9> inverse{};
  vtkMatrix3x3::Invert(reference.Direction.data(), inverse.data());
  std::array<double, 3> shift{};
  std::ranges::transform(image.Origin, reference.Origin, shift.begin(), std::minus());
  vtkMatrix3x3::MultiplyPoint(inverse.data(), shift.data(), shift.data());
  Index first{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const double steps = shift[axis] == 0 ? 0 : shift[axis] / reference.Spacing[axis];
    const bool whole =
        std::abs(steps - std::round(steps)) <= OriginTolerance && std::abs(steps) < FarthestOrigin;
    if (!whole)
    {
      return std::nullopt;
    }
    first[axis] = std::llround(steps) + image.Points[2 * axis];
  }
  return first;
}

std::optional<Layout> LayOutImages(std::span<const Place> places)
{
  Layout layout;
  for (const Place& place : places)
  {
    const std::optional<Index> first = FirstIn(places.front(), place);
    if (!first || !HaveSameAxes(places.front(), place))
    {
      return std::nullopt;
    }
    layout.Boxes.push_back({*first, SizeOf(place.Points)});
  }
  // The piece in the first corner has the frame that the volume had before it was cut, to the last bit.
  const auto corner = std::ranges::min_element(layout.Boxes, {}, &SampleBox::first);
  layout.Whole = places[corner - layout.Boxes.begin()];
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto start = [axis](const SampleBox& box) { return box.first[axis]; };
    const auto end = [axis](const SampleBox& box) { return box.first[axis] + box.size[axis]; };
    const std::int64_t low = start(std::ranges::min(layout.Boxes, {}, start));
    const std::int64_t high = end(std::ranges::max(layout.Boxes, {}, end)) - 1;
    const std::int64_t shift = layout.Whole.Points[2 * axis] - start(*corner);
    if (low + shift < VTK_INT_MIN || high + shift > VTK_INT_MAX || high - low >= VTK_INT_MAX)
    {
      return std::nullopt;
    }
    layout.Whole.Points[2 * axis] = static_cast<int>(low + shift);
    layout.Whole.Points[2 * axis + 1] = static_cast<int>(high + shift);
    for (SampleBox& box : layout.Boxes)
    {
      box.first[axis] -= low;
    }
  }
  return layout;
}

/// Grids are matched by their coordinates, since the extents of partitions may all start at 0.
std::optional<Layout> LayOutGrids(std::span<const Place> places)
{
  Layout layout{places.front(), std::vector<SampleBox>(places.size())};
  for (int axis = 0; axis < 3; ++axis)
  {
    std::set<double> distinct;
    bool falling = false;
    for (const Place& place : places)
    {
      const std::vector<double>& own = place.Coordinates[axis];
      if (std::ssize(own) != SizeOf(place.Points)[axis] ||
          std::ranges::any_of(own, [](double x) { return std::isnan(x); }))
      {
        return std::nullopt;
      }
      distinct.insert(own.begin(), own.end());
      falling = falling || own.back() < own.front();
    }
    std::vector<double>& all = layout.Whole.Coordinates[axis];
    falling ? all.assign(distinct.rbegin(), distinct.rend()) : all.assign(distinct.begin(), distinct.end());
    layout.Whole.Points[2 * axis] = 0;
    layout.Whole.Points[2 * axis + 1] = static_cast<int>(all.size()) - 1;
    for (std::size_t i = 0; i < places.size(); ++i)
    {
      const auto run = std::ranges::search(all, places[i].Coordinates[axis]);
      if (run.empty())
      {
        return std::nullopt;
      }
      layout.Boxes[i].first[axis] = run.begin() - all.begin();
      layout.Boxes[i].size[axis] = std::ssize(run);
    }
  }
  return layout;
}

/// No less than the diagonal of an image's cell.
double StepOf(const Place& image)
{
  double step = 0;
  for (std::size_t i = 0; i < image.Direction.size(); ++i)
  {
    step += std::abs(image.Direction[i] * image.Spacing[i % 3]);
  }
  return step;
}

bool AreNeighbors(const Layout& pair)
{
  // Any two grids may be one cell apart, as nothing tells how wide that cell would be.
  const int gap = pair.Whole.Grid ? 0 : 1;
  const auto reaches = [gap](const SampleBox& a, const SampleBox& b)
  {
    return std::ranges::all_of(std::array{0, 1, 2},
                               [&](int axis) { return b.first[axis] < a.first[axis] + a.size[axis] + gap; });
  };
  return reaches(pair.Boxes[0], pair.Boxes[1]) && reaches(pair.Boxes[1], pair.Boxes[0]);
}

bool FormOneVolume(std::span<const Place> places, const std::vector<std::size_t>& group)
{
  std::vector<Place> own;
  std::ranges::transform(group, std::back_inserter(own), [&](std::size_t i) { return places[i]; });
  const std::optional<Layout> layout = LayOut(own);
  std::set<Index> starts;
  for (std::size_t i = 0; layout && i < group.size(); ++i)
  {
    starts.insert(layout->Boxes[i].first);
  }
  return starts.size() == group.size();
}

/// Calls `visit` with each list of numbers in a place.
template <class AnyPlace, class Visit>
void ForEachList(AnyPlace& place, const Visit& visit)
{
  visit(place.Points);
  visit(place.Origin);
  visit(place.Spacing);
  visit(place.Direction);
  std::ranges::for_each(place.Coordinates, visit);
}

} // namespace

Place PlaceOf(vtkDataSet* volume)
{
  Place place;
  place.Points = ExtentOf(volume);
  if (auto* image = vtkImageData::SafeDownCast(volume))
  {
    image->GetOrigin(place.Origin.data());
    image->GetSpacing(place.Spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), place.Direction.size(), place.Direction.begin());
    return place;
  }
  place.Grid = true;
  auto* grid = vtkRectilinearGrid::SafeDownCast(volume);
  const std::array arrays{grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
  for (int axis = 0; axis < 3; ++axis)
  {
    for (vtkIdType i = 0; arrays[axis] && i < arrays[axis]->GetNumberOfTuples(); ++i)
    {
      place.Coordinates[axis].push_back(arrays[axis]->GetComponent(i, 0));
    }
  }
  return place;
}

vtkSmartPointer<vtkDataSet> NewVolume(const Place& place)
{
  Extent extent = place.Points;
  if (!place.Grid)
  {
    const auto image = vtkSmartPointer<vtkImageData>::New();
    image->SetExtent(extent.data());
    image->SetOrigin(place.Origin.data());
    image->SetSpacing(place.Spacing.data());
    image->SetDirectionMatrix(place.Direction.data());
    return image;
  }
  const std::array<vtkNew<vtkDoubleArray>, 3> arrays;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (const double coordinate : place.Coordinates[axis])
    {
      arrays[axis]->InsertNextValue(coordinate);
    }
  }
  const auto grid = vtkSmartPointer<vtkRectilinearGrid>::New();
  grid->SetExtent(extent.data());
  grid->SetXCoordinates(arrays[0]);
  grid->SetYCoordinates(arrays[1]);
  grid->SetZCoordinates(arrays[2]);
  return grid;
}

void Write(vtkMultiProcessStream& stream, const Place& place)
{
  stream << place.Grid;
  for (const std::vector<double>& coordinates : place.Coordinates)
  {
    stream << static_cast<int>(coordinates.size());
  }
  ForEachList(place, [&](const auto& list) { std::ranges::for_each(list, [&](auto x) { stream << x; }); });
}

Place ReadPlace(vtkMultiProcessStream& stream)
{
  Place place;
  stream >> place.Grid;
  for (std::vector<double>& coordinates : place.Coordinates)
  {
    int count = 0;
    stream >> count;
    coordinates.resize(count);
  }
  ForEachList(place, [&](auto& list) { std::ranges::for_each(list, [&](auto& x) { stream >> x; }); });
  return place;
}

std::optional<Layout> LayOut(std::span<const Place> places)
{
  if (std::ranges::all_of(places, &Place::Grid))
  {
    return LayOutGrids(places);
  }
  return std::ranges::none_of(places, &Place::Grid) ? LayOutImages(places) : std::nullopt;
}

SampleBox Shifted(SampleBox box, const std::array<std::int64_t, 3>& step)
{
  std::ranges::transform(box.first, step, box.first.begin(), std::plus());
  return box;
}

SampleBox Intersection(const SampleBox& a, const SampleBox& b)
{
  SampleBox common;
  for (int axis = 0; axis < 3; ++axis)
  {
    common.first[axis] = std::max(a.first[axis], b.first[axis]);
    common.size[axis] =
        std::min(a.first[axis] + a.size[axis], b.first[axis] + b.size[axis]) - common.first[axis];
  }
  return common;
}

SampleBox CellsOf(SampleBox points, const std::array<std::int64_t, 3>& whole)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    points.size[axis] -= whole[axis] > 1 ? 1 : 0;
  }
  return points;
}

bool ForEachNeighbors(std::span<const Place> places, const std::function<void(const Neighbors&)>& visit)
{
  std::vector<vtkBoundingBox> bounds;
  std::vector<vtkBoundingBox> reaches;
  for (const Place& place : places)
  {
    const vtkBoundingBox box(NewVolume(place)->GetBounds());
    const double step = place.Grid ? 0 : StepOf(place);
    bounds.push_back(box);
    bounds.back().Inflate(OriginTolerance * step + SpacingTolerance * box.GetMaxLength());
    reaches.push_back(bounds.back());
    reaches.back().Inflate(step);
  }
  bool cracked = false;
  for (std::size_t a = 0; a < places.size(); ++a)
  {
    for (std::size_t b = a + 1; b < places.size(); ++b)
    {
      if (!reaches[a].Intersects(reaches[b]))
      {
        continue;
      }
      const std::optional<Layout> pair = LayOut(std::array{places[a], places[b]});
      if (pair && AreNeighbors(*pair))
      {
        visit({{a, b}, *pair});
      }
      cracked = cracked || (!pair && bounds[a].Intersects(bounds[b]));
    }
  }
  return cracked;
}

Grouping Group(std::span<const Place> places)
{
  Grouping grouping;
  isodiamond::Sets sets(std::ssize(places));
  grouping.Cracked =
      ForEachNeighbors(places, [&](const Neighbors& pair) { sets.unite(pair.Places[0], pair.Places[1]); });
  std::map<std::int64_t, std::vector<std::size_t>> connected;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    connected[sets.find(i)].push_back(i);
  }
  for (const auto& [first, group] : connected)
  {
    if (group.size() == 1 || FormOneVolume(places, group))
    {
      grouping.Groups.push_back(group);
      continue;
    }
    grouping.Cracked = true;
    for (const std::size_t i : group)
    {
      grouping.Groups.push_back({i});
    }
  }
  return grouping;
}

} // namespace vtkIsodiamond
