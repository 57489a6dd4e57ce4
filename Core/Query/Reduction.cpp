#include "Core/Query/Reduction.h"

#include "Core/Decimation/Lines/DecimateLines.h"
#include "Core/Mesh/MeshNormals.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/Pinches.h"
#include "Core/Patch/VolumeSource.h"
#include "Core/Support/DisjointSets.h"
#include "Core/Validation/MeshDistance.h"

#include <map>
#include <numeric>

namespace isodiamond
{
namespace
{

/// A point is in a wall or, as a crossing is, twice this far from it, as a share of a cell.
constexpr double wallMargin = crossingMargin / 2;

Double3 indicesOf(Double3 point, const Space& space)
{
  return space.indices(space.voxelsOfWorld(point));
}

/// Whether `test` holds for the cells that a box of indices reaches into, beyond a margin.
template <class Test>
bool allCellsOf(const Bounds& box, double margin, const Test& test)
{
  Int3 low{};
  Int3 high{};
  for (int axis = 0; axis < 3; ++axis)
  {
    low[axis] = static_cast<std::int32_t>(std::floor(box[0][axis] + margin));
    high[axis] = std::max(low[axis], static_cast<std::int32_t>(std::floor(box[1][axis] - margin)));
  }
  for (Int3 cell = low; cell.z <= high.z; ++cell.z)
    for (cell.y = low.y; cell.y <= high.y; ++cell.y)
      for (cell.x = low.x; cell.x <= high.x; ++cell.x)
        if (!test(cell))
          return false;
  return true;
}

/// Keeps vertices in the valid cells, and rims on the faces where those end.
void keepToValidCells(DecimationOptions& options, const CellTest& isValid, const Domain& whole,
                      const Space& space)
{
  const auto exists = [isValid, last = whole.last() - Int3{1, 1, 1}](Int3 cell)
  { return highest(Int3{}, lowest(cell, last)) == cell && isValid(cell); };
  options.admitsPoint = [exists, &space](Double3 point) {
    return allCellsOf({indicesOf(point, space), indicesOf(point, space)}, -wallMargin, exists);
  };
  options.admitsShortcut = [exists, &space](const std::array<Double3, 3>& points)
  {
    const std::array at{indicesOf(points[0], space), indicesOf(points[1], space),
                        indicesOf(points[2], space)};
    const Bounds box{lowest(at[0], lowest(at[1], at[2])), highest(at[0], highest(at[1], at[2]))};
    for (int axis = 0; axis < 3; ++axis)
      if (const double plane = std::round(at[1][axis]);
          box[0][axis] > plane - wallMargin && box[1][axis] < plane + wallMargin)
        return allCellsOf(box, wallMargin,
                          [&](Int3 cell) { return exists(cell) != exists(cell - cornerOf(1 << axis)); });
    return false;
  };
}

/// Leaves the surface's other triangles out of it, so that the cost follows the rim. It drops no points.
void coarsenCaps(Surface& surface, DecimationOptions options, Job& job)
{
  const MeshView whole = viewOf(surface);
  std::vector<bool> inCap(surface.pointCount());
  for (std::size_t triangle = 0; triangle < surface.caps.size(); ++triangle)
    for (std::size_t i = 0; i < 3 && surface.caps[triangle] != 0; ++i)
      inCap[surface.triangles[3 * triangle + i]] = true;
  std::vector<std::size_t> numbers;
  std::vector<std::int32_t> triangles;
  std::vector<std::int32_t> groups;
  for (std::size_t triangle = 0; triangle < surface.caps.size(); ++triangle)
    if (const auto [a, b, c] = whole.indices(triangle); inCap[a] || inCap[b] || inCap[c])
    {
      numbers.push_back(triangle);
      triangles.insert(triangles.end(), {a, b, c});
      groups.push_back(options.groups[triangle]);
      surface.triangles[3 * triangle] = -1;
    }
  const std::span<const std::int32_t> allGroups = std::exchange(options.groups, groups);
  const DecimatedMesh coarse = decimate({whole.points, triangles}, options, job);
  for (std::size_t corner = 0; corner < coarse.triangles.size(); ++corner)
    surface.triangles[3 * numbers[coarse.sources[corner / 3]] + corner % 3] =
        coarse.vertices[coarse.triangles[corner]].source;

  std::size_t kept = 0;
  for (std::size_t triangle = 0; triangle < surface.caps.size(); ++triangle)
    if (surface.triangles[3 * triangle] < 0)
      --surface.parts[allGroups[triangle] / groupsOfPart].triangles;
    else
    {
      std::copy_n(&surface.triangles[3 * triangle], 3, &surface.triangles[3 * kept]);
      surface.caps[kept++] = surface.caps[triangle];
    }
  surface.triangles.truncate(3 * kept);
  surface.caps.truncate(kept);
}

/// A budget comes before the guarded samples.
DecimatedMesh decimateAmongSamples(const MeshView& reference, DecimationOptions options, Job& job)
{
  const std::int64_t most = options.maximumTriangles;
  if (!options.lattice || most == 0)
    return decimate(reference, options, job);
  options.maximumTriangles = 0;
  if (DecimatedMesh mesh = job.stage(0, 0.5, [&] { return decimate(reference, options, job); });
      std::ssize(mesh.sources) <= most)
    return mesh;
  options.maximumTriangles = most;
  options.lattice.reset();
  return job.stage(0.5, 1, [&] { return decimate(reference, options, job); });
}

/// The triangles of the largest connected components that fit a budget together, or of the largest alone. 0
/// is no limit.
std::vector<std::int32_t> largestComponentsOf(const DecimatedMesh& mesh, std::int64_t most)
{
  std::vector<std::int32_t> triangles(mesh.sources.size());
  std::iota(triangles.begin(), triangles.end(), 0);
  if (most == 0 || std::ssize(triangles) <= most)
    return triangles;
  const MeshView view = viewOf(mesh);
  DisjointSets<std::int32_t> sets(mesh.points.size());
  for (const std::int32_t triangle : triangles)
    sets.unite(view.indices(triangle));
  // By their names: the area, negated, and the triangles.
  std::map<std::int32_t, std::pair<double, std::vector<std::int32_t>>> components;
  for (const std::int32_t triangle : std::exchange(triangles, {}))
  {
    auto& [area, own] = components[sets.find(view.indices(triangle)[0])];
    area -= length(areaNormalOf(view, triangle));
    own.push_back(triangle);
  }
  std::vector<std::pair<double, std::vector<std::int32_t>>> sorted;
  sorted.reserve(components.size());
  for (auto& [name, component] : components)
    sorted.push_back(std::move(component));
  std::ranges::sort(sorted);
  for (const auto& [area, own] : sorted)
    if (triangles.empty() || std::ssize(triangles) + std::ssize(own) <= most)
      triangles.insert(triangles.end(), own.begin(), own.end());
  return triangles;
}

} // namespace

std::vector<std::int32_t> groupsOf(const Surface& surface)
{
  std::vector<std::int32_t> groups;
  if (surface.parts.size() > 1 || !surface.caps.empty())
    for (std::int32_t part = 0; part < std::ssize(surface.parts); ++part)
      groups.insert(groups.end(), surface.parts[part].triangles, groupsOfPart * part);
  for (std::size_t triangle = 0; triangle < surface.caps.size(); ++triangle)
    groups[triangle] += surface.caps[triangle];
  return groups;
}

std::vector<std::int32_t> pinnedPointsOf(const Surface& surface, const Coverage& coverage)
{
  std::vector<std::int32_t> points;
  if (coverage.complete())
    return points;
  std::vector<bool> pinched(surface.pointCount());
  for (std::size_t point = 0; point < pinched.size(); ++point)
    pinched[point] = isAtPinch(surface.stencils[point], coverage);
  for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
    if (const auto [a, b, c] = viewOf(surface).indices(triangle); pinched[a] || pinched[b] || pinched[c])
      points.insert(points.end(), {a, b, c});
  return points;
}

DecimationOptions decimationOptionsOf(const Surface& surface, CarriedValues carried, const Plan& plan,
                                      const Domain& whole, const Space& space, const CellTest& isValid)
{
  // Out of a camera's sight the tolerance is unlimited, but no two points are further apart than this.
  const double widest = space.longestEdge() * whole.widest();
  const double planned = std::min(plan.decimationOf(plan.distance.largest()), widest);
  const double largest = std::min(plan.decimation(), widest);
  DecimationOptions options{.tolerance = largest * space.voxel(),
                            .maximumTriangles = plan.mostTriangles,
                            .attributeTolerance =
                                plan.attributes.fraction * (planned > 0 ? largest / planned : 1),
                            .carriedRanges = carried.ranges,
                            .bounds = space.bounds()};
  for (const Attribute& array : carried.values)
    std::visit(
        [&](const auto& values)
        {
          const auto width =
              static_cast<std::int64_t>(values.size() / std::max<std::size_t>(surface.pointCount(), 1));
          std::vector<Samples>& components = options.carried.emplace_back();
          for (std::int64_t i = 0; i < width; ++i)
            components.push_back(Samples::of(values.data() + i, width));
        },
        array);
  for (std::int32_t group = 0; group < groupsOfPart * std::ssize(plan.isovalues); ++group)
    options.kinds.push_back({group % groupsOfPart != 0, group / groupsOfPart});
  if (!plan.distance.uniform() && planned > 0)
    options.toleranceIn = [&plan, &space, planned, largest](const Bounds& box)
    {
      const double here =
          plan.decimationOf(plan.distance.near(space.voxelsOfWorld(box[0]), space.voxelsOfWorld(box[1])));
      // A budget raises a tolerance of 0 too, but last.
      return space.voxel() * std::max(here * largest / planned, (largest - planned) / 64);
    };
  const auto wallsAt = [&space, last = whole.last()](Double3 point)
  {
    const Double3 indices = indicesOf(point, space);
    unsigned walls = 0;
    for (int axis = 0; axis < 3; ++axis)
      walls |= unsigned{indices[axis] < wallMargin} << axis |
               unsigned{indices[axis] > last[axis] - wallMargin} << (axis + 3);
    return walls;
  };
  options.wallsOf = [wallsAt, view = viewOf(surface)](std::int32_t point)
  { return wallsAt(view.point(point)); };
  options.admitsPoint = [wallsAt](Double3 point) { return wallsAt(point) == 0; };
  if (plan.smooth && largest <= planned)
    options.lattice = {&space, whole.size};
  if (isValid)
    keepToValidCells(options, isValid, whole, space);
  return options;
}

Surface surfaceOf(const DecimatedMesh& mesh, std::span<const std::int32_t> groups,
                  std::span<const std::int32_t> triangles, const Surface& reference,
                  std::vector<std::int32_t>& vertices)
{
  const auto groupOf = [&](std::int32_t triangle) { return groups.empty() ? 0 : groups[triangle]; };
  std::vector<std::int32_t> ordered(triangles.begin(), triangles.end());
  std::ranges::stable_sort(ordered, {},
                           [&](std::int32_t triangle) { return groupOf(triangle) / groupsOfPart; });
  Surface surface;
  for (const Surface::Part& part : reference.parts)
    surface.parts.push_back({part.isovalue});
  surface.triangles = Buffer<std::int32_t>(3 * ordered.size());
  surface.caps = Buffer<std::uint8_t>(reference.caps.empty() ? 0 : ordered.size());
  std::vector<std::int32_t> numbers(mesh.vertices.size(), -1);
  std::vector<std::int32_t> sources;
  vertices.clear();
  for (std::size_t i = 0; i < ordered.size(); ++i)
  {
    Surface::Part& part = surface.parts[groupOf(ordered[i]) / groupsOfPart];
    ++part.triangles;
    if (!surface.caps.empty())
      surface.caps[i] = static_cast<std::uint8_t>(groupOf(ordered[i]) % groupsOfPart);
    for (std::size_t corner = 0; corner < 3; ++corner)
    {
      const std::int32_t vertex = mesh.triangles[3 * static_cast<std::size_t>(ordered[i]) + corner];
      if (numbers[vertex] < 0)
      {
        numbers[vertex] = static_cast<std::int32_t>(vertices.size());
        vertices.push_back(vertex);
        sources.push_back(mesh.vertices[vertex].source);
        ++part.points;
      }
      surface.triangles[3 * i + corner] = numbers[vertex];
    }
  }

  takePoints(surface, reference, sources);
  std::visit(
      [&]<class Real>(Buffer<Real>& points)
      {
        for (std::size_t i = 0; i < points.size(); ++i)
        {
          const auto moved = static_cast<Real>(mesh.points[vertices[i / 3]][static_cast<int>(i % 3)]);
          if (!surface.morphVectors.empty())
            surface.morphVectors[i] += static_cast<float>(points[i] - moved);
          points[i] = moved;
        }
      },
      surface.points);
  return surface;
}

void addDistances(Surface& surface, const MeshView& reference, std::span<const std::int32_t> groups,
                  const Plan& plan, const Space& space, Job& job)
{
  std::vector<std::vector<std::int32_t>> ofParts(surface.parts.size());
  for (std::size_t triangle = 0; triangle < reference.triangleCount(); ++triangle)
    if (const std::int32_t group = groups.empty() ? 0 : groups[triangle]; group % groupsOfPart == 0)
      std::ranges::copy(reference.indices(triangle), std::back_inserter(ofParts[group / groupsOfPart]));
  surface.distances = Buffer<double>(surface.triangleCount(), 0);
  for (std::size_t part = 0, first = 0; part < ofParts.size(); first += surface.parts[part++].triangles)
  {
    job.poll(1);
    std::vector<std::size_t> numbers;
    std::vector<std::int32_t> triangles;
    for (std::size_t triangle = first; triangle < first + surface.parts[part].triangles; ++triangle)
      if (surface.caps.empty() || surface.caps[triangle] == 0)
        std::ranges::copy(viewOf(surface).indices(numbers.emplace_back(triangle)),
                          std::back_inserter(triangles));
    const std::vector<double> distances =
        distancesOfTriangles({viewOf(surface).points, triangles}, {reference.points, ofParts[part]});
    for (std::size_t i = 0; i < numbers.size(); ++i)
      surface.distances[numbers[i]] = plan.inUnit(distances[i] / space.voxel());
  }
}

void reduce(Surface& surface, CarriedValues carried, Plan& plan, const Coverage& coverage, const Space& space,
            Job& job)
{
  std::vector<std::int32_t> groups;
  std::vector<std::int32_t> pinned;
  const auto optionsNow = [&]
  {
    DecimationOptions options = decimationOptionsOf(
        surface, carried, plan, coverage.domain(), space,
        coverage.complete() ? CellTest() : [&](Int3 cell) { return coverage.isWhole({0, cell}); });
    options.groups = groups = groupsOf(surface);
    options.locked = pinned = pinnedPointsOf(surface, coverage);
    return options;
  };
  // A budget that is not reached must change nothing, so it comes second.
  if (plan.decimation() == 0 && !surface.caps.empty())
  {
    DecimationOptions options = optionsNow();
    options.maximumTriangles = 0;
    job.stage(0, plan.decimate ? 0 : 1, [&] { coarsenCaps(surface, options, job); });
  }
  if (surface.triangles.empty() ||
      (plan.decimation() == 0 &&
       (plan.mostTriangles == 0 || std::cmp_less_equal(surface.triangleCount(), plan.mostTriangles))))
  {
    if (!surface.caps.empty())
    {
      job.stage(1, 1, [&] { dropUnusedPoints(surface, job); });
      countPointsOfParts(surface);
    }
    return;
  }

  const DecimationOptions options = optionsNow();
  const DecimatedMesh mesh = decimateAmongSamples(viewOf(surface), options, job);
  if (mesh.distanceBound > options.tolerance)
    plan.decimatedWithin(mesh.distanceBound / space.voxel());
  std::vector<std::int32_t> ofMesh;
  for (std::size_t i = 0; !groups.empty() && i < mesh.sources.size(); ++i)
    ofMesh.push_back(groups[mesh.sources[i]]);
  const std::vector<std::int32_t> kept =
      largestComponentsOf(mesh, plan.dropsComponents ? plan.mostTriangles : 0);
  if (kept.size() < mesh.sources.size())
    plan.forgetBounds();
  std::vector<std::int32_t> vertices;
  const Surface reference = std::exchange(surface, surfaceOf(mesh, ofMesh, kept, surface, vertices));
  surface.refusals = mesh.refusals;
  if (!surface.normals.empty())
    takeNormalsOfCoarseMesh(surface, space.mirrored() ? -1 : 1);
  if (plan.distances)
    addDistances(surface, viewOf(reference), groups, plan, space, job);
}

void reduceLines(Surface& surface, CarriedValues carried, Plan& plan, const Coverage& coverage,
                 const Space& space, Job& job)
{
  if (plan.decimation() == 0 && plan.mostTriangles == 0)
    return;
  const DecimationOptions options = decimationOptionsOf(surface, carried, plan, coverage.domain(), space, {});
  const std::vector<std::int32_t> groups = groupsOf(surface);
  const DecimatedLines lines =
      decimateLines(viewOf(surface), withoutLastCorners(surface.triangles, 3), options, job);
  if (lines.distanceBound > options.tolerance)
    plan.decimatedWithin(lines.distanceBound / space.voxel());
  surface.refusals = lines.refusals;
  surface.triangles.truncate(3 * lines.lines.size());
  surface.distances = Buffer<double>(plan.distances ? lines.lines.size() : 0);
  for (Surface::Part& part : surface.parts)
    part.triangles = 0;
  for (std::size_t i = 0; i < lines.lines.size(); ++i)
  {
    const auto& [ends, source, distance] = lines.lines[i];
    std::ranges::copy(std::array{ends[0], ends[1], ends[1]}, &surface.triangles[3 * i]);
    ++surface.parts[groups.empty() ? 0 : groups[source] / groupsOfPart].triangles;
    if (plan.distances)
      surface.distances[i] = plan.inUnit(distance / space.voxel());
  }
  job.stage(1, 1, [&] { dropUnusedPoints(surface, job); });
  countPointsOfParts(surface);
}

} // namespace isodiamond
