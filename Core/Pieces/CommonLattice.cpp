#include "Core/Pieces/CommonLattice.h"

#include "Core/Support/DisjointSets.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <map>
#include <set>

namespace isodiamond
{
namespace
{

using Index = std::array<std::int64_t, 3>;

/// Origins and spacings have often been floats or text. In samples, and as a fraction.
constexpr double originTolerance = 1e-3;
constexpr double spacingTolerance = 1e-6;

/// In samples. Extents are ints.
constexpr double farthestOrigin = 1e9;

bool haveSameAxes(const GridGeometry& a, const GridGeometry& b)
{
  const auto sameSpacing = [](double x, double y)
  { return std::abs(x - y) <= spacingTolerance * std::abs(x); };
  const auto sameDirection = [](double x, double y) { return std::abs(x - y) <= spacingTolerance; };
  return std::ranges::equal(a.spacing, b.spacing, sameSpacing) &&
         std::ranges::equal(a.direction, b.direction, sameDirection);
}

Double3 vectorOf(const std::array<double, 3>& values)
{
  return {values[0], values[1], values[2]};
}

Double3 directionOf(const GridGeometry& grid, int axis)
{
  return {grid.direction[axis], grid.direction[3 + axis], grid.direction[6 + axis]};
}

/// The index that a uniform grid's first point has in the reference.
std::optional<Index> firstIn(const GridGeometry& reference, const GridGeometry& grid)
{
  const Double3 shift = vectorOf(grid.origin) - vectorOf(reference.origin);
  Index first{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const Double3 normal =
        cross(directionOf(reference, (axis + 1) % 3), directionOf(reference, (axis + 2) % 3));
    const double along = dot(shift, normal);
    const double steps =
        along == 0 ? 0 : along / dot(directionOf(reference, axis), normal) / reference.spacing[axis];
    const bool whole =
        std::abs(steps - std::round(steps)) <= originTolerance && std::abs(steps) < farthestOrigin;
    if (!whole)
      return std::nullopt;
    first[axis] = std::llround(steps) + grid.extent[2 * axis];
  }
  return first;
}

std::optional<CommonLattice> latticeOfUniform(std::span<const GridGeometry> grids)
{
  CommonLattice lattice;
  for (const GridGeometry& grid : grids)
  {
    const std::optional<Index> first = firstIn(grids.front(), grid);
    if (!first || !haveSameAxes(grids.front(), grid))
      return std::nullopt;
    lattice.boxes.push_back({*first, grid.points().size});
  }
  // The piece in the first corner has the frame that the volume had before it was cut, to the last bit.
  const auto corner = std::ranges::min_element(lattice.boxes, {}, &SampleBox::first);
  lattice.whole = grids[corner - lattice.boxes.begin()];
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto start = [axis](const SampleBox& box) { return box.first[axis]; };
    const auto end = [axis](const SampleBox& box) { return box.first[axis] + box.size[axis]; };
    const std::int64_t low = start(std::ranges::min(lattice.boxes, {}, start));
    const std::int64_t high = end(std::ranges::max(lattice.boxes, {}, end)) - 1;
    const std::int64_t shift = lattice.whole.extent[2 * axis] - start(*corner);
    if (low + shift < INT_MIN || high + shift > INT_MAX || high - low >= INT_MAX)
      return std::nullopt;
    lattice.whole.extent[2 * axis] = static_cast<int>(low + shift);
    lattice.whole.extent[2 * axis + 1] = static_cast<int>(high + shift);
    for (SampleBox& box : lattice.boxes)
      box.first[axis] -= low;
  }
  return lattice;
}

/// Rectilinear grids are matched by their coordinates, since the extents of partitions may all start at 0.
std::optional<CommonLattice> latticeOfRectilinear(std::span<const GridGeometry> grids)
{
  CommonLattice lattice{grids.front(), std::vector<SampleBox>(grids.size())};
  for (int axis = 0; axis < 3; ++axis)
  {
    std::set<double> distinct;
    bool falling = false;
    for (const GridGeometry& grid : grids)
    {
      const std::vector<double>& own = grid.coordinates[axis];
      if (std::ssize(own) != grid.points().size[axis] ||
          std::ranges::any_of(own, [](double x) { return std::isnan(x); }))
        return std::nullopt;
      distinct.insert(own.begin(), own.end());
      falling = falling || own.back() < own.front();
    }
    std::vector<double>& all = lattice.whole.coordinates[axis];
    falling ? all.assign(distinct.rbegin(), distinct.rend()) : all.assign(distinct.begin(), distinct.end());
    lattice.whole.extent[2 * axis] = 0;
    lattice.whole.extent[2 * axis + 1] = static_cast<int>(all.size()) - 1;
    for (std::size_t i = 0; i < grids.size(); ++i)
    {
      const auto run = std::ranges::search(all, grids[i].coordinates[axis]);
      if (run.empty())
        return std::nullopt;
      lattice.boxes[i].first[axis] = run.begin() - all.begin();
      lattice.boxes[i].size[axis] = std::ssize(run);
    }
  }
  return lattice;
}

/// No less than the diagonal of a uniform grid's cell.
double stepOf(const GridGeometry& grid)
{
  double step = 0;
  for (std::size_t i = 0; i < grid.direction.size(); ++i)
    step += std::abs(grid.direction[i] * grid.spacing[i % 3]);
  return step;
}

bool areNeighbors(const CommonLattice& pair)
{
  // Any two rectilinear grids may be one cell apart, as nothing tells how wide that cell would be.
  const int gap = pair.whole.rectilinear ? 0 : 1;
  const auto reaches = [gap](const SampleBox& a, const SampleBox& b)
  {
    return std::ranges::all_of(std::array{0, 1, 2},
                               [&](int axis) { return b.first[axis] < a.first[axis] + a.size[axis] + gap; });
  };
  return reaches(pair.boxes[0], pair.boxes[1]) && reaches(pair.boxes[1], pair.boxes[0]);
}

bool formOneVolume(std::span<const GridGeometry> grids, const std::vector<std::size_t>& group)
{
  std::vector<GridGeometry> own;
  std::ranges::transform(group, std::back_inserter(own), [&](std::size_t i) { return grids[i]; });
  const std::optional<CommonLattice> lattice = commonLatticeOf(own);
  std::set<Index> starts;
  for (std::size_t i = 0; lattice && i < group.size(); ++i)
    starts.insert(lattice->boxes[i].first);
  return starts.size() == group.size();
}

} // namespace

SampleBox GridGeometry::points() const
{
  SampleBox box;
  for (int axis = 0; axis < 3; ++axis)
    box.size[axis] = std::int64_t{extent[2 * axis + 1]} - extent[2 * axis] + 1;
  return box;
}

void GridGeometry::sendIn(Bytes& message) const
{
  send(message, extent, rectilinear, origin, spacing, direction);
  sendList(message, coordinates[0], coordinates[1], coordinates[2]);
}

GridGeometry GridGeometry::from(Received& message)
{
  using Triple = std::array<double, 3>;
  return {message.value<std::array<int, 6>>(),
          message.value<bool>(),
          message.value<Triple>(),
          message.value<Triple>(),
          message.value<std::array<double, 9>>(),
          {message.list<double>(), message.list<double>(), message.list<double>()}};
}

WorldBox boundsOf(const GridGeometry& grid, const SampleBox& points)
{
  const Double3 origin = vectorOf(grid.origin);
  WorldBox bounds{origin, origin};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::vector<double>& coordinates = grid.coordinates[axis];
    const auto offsetAt = [&](std::int64_t index)
    {
      if (!grid.rectilinear)
        return directionOf(grid, axis) *
               (grid.spacing[axis] * static_cast<double>(grid.extent[2 * axis] + index));
      Double3 offset{};
      offset[axis] = index >= 0 && index < std::ssize(coordinates) ? coordinates[index] : 0;
      return offset;
    };
    const Double3 first = offsetAt(points.first[axis]);
    const Double3 last = offsetAt(points.first[axis] + points.size[axis] - 1);
    bounds = {bounds.low + lowest(first, last), bounds.high + highest(first, last)};
  }
  return bounds;
}

std::optional<CommonLattice> commonLatticeOf(std::span<const GridGeometry> grids)
{
  if (std::ranges::all_of(grids, &GridGeometry::rectilinear))
    return latticeOfRectilinear(grids);
  return std::ranges::none_of(grids, &GridGeometry::rectilinear) ? latticeOfUniform(grids) : std::nullopt;
}

SampleBox shifted(SampleBox box, const std::array<std::int64_t, 3>& step)
{
  std::ranges::transform(box.first, step, box.first.begin(), std::plus());
  return box;
}

SampleBox intersection(const SampleBox& a, const SampleBox& b)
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

SampleBox cellsBetween(SampleBox points, const std::array<std::int64_t, 3>& whole)
{
  for (int axis = 0; axis < 3; ++axis)
    points.size[axis] -= whole[axis] > 1 ? 1 : 0;
  return points;
}

bool forEachNeighborGrids(std::span<const GridGeometry> grids,
                          const std::function<void(const NeighborGrids&)>& visit)
{
  std::vector<WorldBox> bounds;
  std::vector<WorldBox> reaches;
  for (const GridGeometry& grid : grids)
  {
    const WorldBox box = boundsOf(grid, grid.points());
    const auto widened = [&](double by) {
      return WorldBox{box.low - Double3{by, by, by}, box.high + Double3{by, by, by}};
    };
    const double step = grid.rectilinear ? 0 : stepOf(grid);
    const Double3 size = box.high - box.low;
    const double slack = originTolerance * step + spacingTolerance * std::max({size.x, size.y, size.z});
    bounds.push_back(widened(slack));
    reaches.push_back(widened(slack + step));
  }
  bool cracked = false;
  for (std::size_t a = 0; a < grids.size(); ++a)
  {
    for (std::size_t b = a + 1; b < grids.size(); ++b)
    {
      if (!reaches[a].meets(reaches[b]))
        continue;
      const std::optional<CommonLattice> pair = commonLatticeOf(std::array{grids[a], grids[b]});
      if (pair && areNeighbors(*pair))
        visit({{a, b}, *pair});
      cracked = cracked || (!pair && bounds[a].meets(bounds[b]));
    }
  }
  return cracked;
}

GridGroups groupByLattice(std::span<const GridGeometry> grids)
{
  GridGroups grouping;
  DisjointSets sets(std::ssize(grids));
  grouping.cracked = forEachNeighborGrids(grids, [&](const NeighborGrids& pair)
                                          { sets.unite(pair.indices[0], pair.indices[1]); });
  std::map<std::int64_t, std::vector<std::size_t>> connected;
  for (std::size_t i = 0; i < grids.size(); ++i)
    connected[sets.find(i)].push_back(i);
  for (const auto& [first, group] : connected)
  {
    if (group.size() == 1 || formOneVolume(grids, group))
    {
      grouping.groups.push_back(group);
      continue;
    }
    grouping.cracked = true;
    for (const std::size_t i : group)
      grouping.groups.push_back({i});
  }
  return grouping;
}

} // namespace isodiamond
