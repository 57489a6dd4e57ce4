#include "Core/Tessellation/Repair.h"

#include "Core/Mesh/FaceNeighbors.h"
#include "Core/Support/Limits.h"

#include <tbb/parallel_sort.h>

#include <numeric>

namespace isodiamond::tessellation
{
namespace
{

void check(const TetrahedralField& input, std::size_t points)
{
  if (input.tetrahedra.size() % 4 != 0 || input.values.size() != points)
    throw Failure(Status::InvalidVolume,
                  "The mesh must have four points for each cell, and one value for each point.");
  // Up to four more for each, at the boundary.
  if (std::ssize(input.tetrahedra) / 4 > limits::tetrahedra / 2 || points > limits::tetrahedra)
    throw Failure(Status::TooLarge, "The mesh has " + std::to_string(input.tetrahedra.size() / 4) +
                                        " tetrahedra and " + std::to_string(points) +
                                        " points: the limits are " + std::to_string(limits::tetrahedra / 2) +
                                        " and twice that.");
  if (std::ranges::any_of(input.tetrahedra, [&](std::size_t point) { return point >= points; }))
    throw Failure(Status::InvalidVolume, "A cell names a point that does not exist.");
}

/// Scales the positions and the values by the ranges of the points that are among the corners.
void normalise(const TetrahedralField& input, std::span<const std::int32_t> corners, History& history,
               RepairedMesh& repaired)
{
  const MeshView view{input.points, {}};
  constexpr double infinity = std::numeric_limits<double>::infinity();
  history.axes.fill(history.values = {infinity, -infinity});
  repaired.positions.clear();
  repaired.values.clear();
  for (const Point point : corners)
    if (const Double3 position = view.point(point); isFinite(position))
    {
      for (int axis = 0; axis < 3; ++axis)
        history.axes[axis].widen(position[axis]);
      if (std::isfinite(input.values[point]))
        history.values.widen(input.values[point]);
    }
  const auto half = [&](int axis)
  { return std::max(history.axes[axis].high / 2 - history.axes[axis].low / 2, 0.0); };
  int exponent = 0;
  repaired.diagonal = std::frexp(std::hypot(half(0), half(1), half(2)), &exponent);
  for (int axis = 0; axis < 3; ++axis)
    repaired.axes[axis] = {std::ldexp(history.axes[axis].low, -exponent - 1),
                           std::ldexp(history.axes[axis].high, -exponent - 1)};
  for (std::size_t point = 0; point < history.points; ++point)
  {
    const Double3 position = view.point(point);
    repaired.positions.push_back({std::ldexp(position.x, -exponent - 1),
                                  std::ldexp(position.y, -exponent - 1),
                                  std::ldexp(position.z, -exponent - 1)});
    const double value = input.values[point];
    repaired.values.push_back(std::isfinite(value)
                                  ? static_cast<float>(std::clamp(history.values.fractionOf(value), 0.0, 1.0))
                                  : std::nanf(""));
  }
}

std::vector<std::int32_t> cornersOf(std::span<const Cell> cells)
{
  std::vector<std::int32_t> corners;
  corners.reserve(4 * cells.size());
  for (const Cell& cell : cells)
    corners.insert(corners.end(), cell.begin(), cell.end());
  return corners;
}

void orient(std::span<const std::int32_t> corners, Mending& mending, RepairedMesh& repaired)
{
  for (std::size_t first = 0; first < corners.size(); first += 4)
  {
    Cell cell{corners[first], corners[first + 1], corners[first + 2], corners[first + 3]};
    const auto edge = [&](int i) { return repaired.positions[cell[i]] - repaired.positions[cell[0]]; };
    const double volume = dot(cross(edge(1), edge(2)), edge(3));
    // Below this, rounding decides the sign.
    if (!(std::abs(volume) > 1e-14 * length(edge(1)) * length(edge(2)) * length(edge(3))))
    {
      ++mending.droppedCells;
      continue;
    }
    if (volume < 0)
    {
      std::swap(cell[0], cell[1]);
      ++mending.turnedCells;
    }
    repaired.cells.push_back(cell);
  }
}

/// Merges the points of one position and value, and takes back each merge that is no manifold. Taking one
/// back can spoil the merges beside it.
class Merger
{
public:
  Merger(std::span<const double> values, const RepairedMesh& repaired)
      : complex_(values.size(), repaired.cells), names_(values.size()), next_(values.size(), -1)
  {
    std::iota(names_.begin(), names_.end(), 0);
    std::vector<Point> used = names_;
    std::erase_if(used, [&](Point point) { return complex_.starOf(point).empty(); });
    const auto keyOf = [&](Point point)
    {
      const Double3 position = repaired.positions[point];
      return std::tuple{position.x, position.y, position.z, std::bit_cast<std::uint64_t>(values[point] + 0.0),
                        point};
    };
    tbb::parallel_sort(used, [&](Point a, Point b) { return keyOf(a) < keyOf(b); });
    for (std::size_t i = 1; i < used.size(); ++i)
      if (const Point before = used[i - 1]; repaired.positions[before] == repaired.positions[used[i]])
      {
        ++twins_;
        if (std::get<3>(keyOf(before)) != std::get<3>(keyOf(used[i])))
          continue;
        names_[next_[before] = used[i]] = names_[before];
        doubtful_.push_back(names_[before]);
      }
  }

  /// How many points share a position with an earlier one.
  [[nodiscard]] std::int64_t twins() const { return twins_; }
  /// For each point, the one that it gives way to, or itself.
  [[nodiscard]] const std::vector<Point>& names() const { return names_; }

  void run(Job& job)
  {
    while (!doubtful_.empty())
    {
      job.poll(0);
      const Point name = doubtful_.back();
      doubtful_.pop_back();
      if (next_[name] < 0 || isOfLooseCells(name))
        continue;
      const std::vector<Facet> link = linkOf(name);
      if (isSphereOrDisc(link))
        continue;
      for (Point point = name; point >= 0; point = std::exchange(next_[point], -1))
        names_[point] = point;
      for (const Facet& facet : link)
        std::ranges::copy_if(facet, std::back_inserter(doubtful_),
                             [&](Point other) { return next_[other] >= 0; });
    }
  }

private:
  /// Where each cell has its own points, taking one merge back would take the whole mesh apart.
  [[nodiscard]] bool isOfLooseCells(Point name) const
  {
    for (Point point = name; point >= 0; point = next_[point])
      if (complex_.starOf(point).size() > 1)
        return false;
    return true;
  }

  [[nodiscard]] std::vector<Facet> linkOf(Point name) const
  {
    std::vector<Facet> link;
    for (Point point = name; point >= 0; point = next_[point])
      for (const std::int32_t cell : complex_.starOf(point))
        for (Point& other : link.emplace_back(facetOpposite(complex_.cells()[cell], point)))
          other = names_[other];
    return link;
  }

  Complex complex_;
  std::vector<Point> names_;
  /// Links the points of one name, starting from the point that gives the name.
  std::vector<Point> next_;
  std::vector<Point> doubtful_;
  std::int64_t twins_ = 0;
};

/// Returns how many cells it has dropped.
std::int64_t dropRepeats(std::span<const Point> names, std::vector<Cell>& cells)
{
  std::vector<std::pair<Cell, std::size_t>> keys(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i)
  {
    std::ranges::transform(cells[i], keys[i].first.begin(), [&](Point point) { return names[point]; });
    std::ranges::sort(keys[i].first);
    keys[i].second = i;
  }
  tbb::parallel_sort(keys);
  for (std::size_t i = 1; i < keys.size(); ++i)
    if (keys[i].first == keys[i - 1].first)
      cells[keys[i].second][0] = outside;
  return static_cast<std::int64_t>(std::erase_if(cells, [](const Cell& cell) { return cell[0] == outside; }));
}

void merge(std::span<const double> values, Mending& mending, RepairedMesh& repaired, Job& job)
{
  Merger merger(values, repaired);
  mending.repeatedCells = dropRepeats(merger.names(), repaired.cells);
  if (mending.repeatedCells > 0)
    merger = Merger(values, repaired);
  merger.run(job);
  const std::vector<Point>& names = merger.names();
  for (Point point = 0; point < std::ssize(names); ++point)
    mending.mergedPoints += int{names[point] != point};
  mending.seamPoints = merger.twins() - mending.mergedPoints;
  for (Cell& cell : repaired.cells)
    for (Point& point : cell)
      point = names[point];
}

void findFreePoints(Mending& mending, RepairedMesh& repaired, Job& job)
{
  const Complex complex(repaired.positions.size(), repaired.cells);
  repaired.free.resize(repaired.positions.size());
  job.forRanges(std::ssize(repaired.free), 512,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (auto point = static_cast<Point>(begin); point < end; ++point)
                  {
                    std::vector<Facet> link;
                    for (const std::int32_t cell : complex.starOf(point))
                      link.push_back(facetOpposite(complex.cells()[cell], point));
                    repaired.free[point] = link.empty() || isSphereOrDisc(std::move(link));
                  }
                });
  mending.fixedPoints = std::ranges::count(repaired.free, 0);
}

void closeBoundary(RepairedMesh& repaired, Job& job)
{
  const std::vector<std::int32_t> corners = cornersOf(repaired.cells);
  const Buffer<std::int32_t> neighbors = faceNeighborsOf(corners, repaired.positions.size(), job);
  for (std::size_t corner = 0; corner < corners.size(); ++corner)
    if (neighbors[corner] < 0)
    {
      const Facet facet = facetOpposite(repaired.cells[corner / 4], corners[corner]);
      repaired.cells.push_back({outside, facet[1], facet[0], facet[2]});
    }
}

} // namespace

RepairedMesh repair(const TetrahedralField& input, History& history, Job& job)
{
  history.points = MeshView{input.points, {}}.pointCount();
  check(input, history.points);
  RepairedMesh repaired;
  normalise(input, input.tetrahedra, history, repaired);
  orient(input.tetrahedra, history.mending, repaired);
  if (repaired.cells.empty())
    throw Failure(Status::InvalidVolume, "The mesh has no 3D cell with any volume.");
  if (history.mending.droppedCells > 0)
    normalise(input, cornersOf(repaired.cells), history, repaired);
  Job::Phases phases(job, {Phase::Merging, Phase::Cleaning, Phase::Capping});
  merge(input.values, history.mending, repaired, job);
  phases.start(Phase::Cleaning);
  findFreePoints(history.mending, repaired, job);
  phases.start(Phase::Capping);
  closeBoundary(repaired, job);
  return repaired;
}

} // namespace isodiamond::tessellation
