#include "Core/Decimation/Decimate.h"

#include "Core/Decimation/Fan.h"
#include "Core/Decimation/Schedule.h"
#include "Core/Field/CarriedRanges.h"
#include "Core/Support/Job.h"
#include "Core/Support/Limits.h"
#include "Core/Validation/MeshDistance.h"

#include <map>
#include <numeric>

namespace isodiamond
{

Bounds boundsOf(const MeshView& mesh)
{
  constexpr double largest = std::numeric_limits<double>::max();
  Bounds bounds{{{largest, largest, largest}, {-largest, -largest, -largest}}};
  for (const std::int32_t point : mesh.triangles)
    bounds = {lowest(bounds[0], mesh.point(point)), highest(bounds[1], mesh.point(point))};
  return bounds;
}

bool floatResolves(const Bounds& bounds)
{
  // In diagonals of the bounds.
  constexpr double furthest = 16;
  const Double3 reach = highest(-bounds[0], bounds[1]);
  return std::max({reach.x, reach.y, reach.z}) <= furthest * length(bounds[1] - bounds[0]);
}

double boundInUnit(double bound, double tolerance, double unit)
{
  return bound > tolerance * unit ? bound / unit : tolerance;
}

void addRefusals(std::vector<std::int64_t>& total, std::span<const std::int64_t> more)
{
  total.resize(std::max(total.size(), more.size()));
  std::ranges::transform(more, total, total.begin(), std::plus{});
}

std::optional<std::size_t> limitingArrayOf(std::span<const std::int64_t> refusals, std::int64_t cells)
{
  // Each edge that an array holds up is tried at least once.
  const auto most = std::ranges::max_element(refusals);
  return most != refusals.end() && 4 * *most > cells ? std::optional(most - refusals.begin()) : std::nullopt;
}

std::vector<std::int32_t> sitesOf(const DecimatedMesh& mesh, std::span<const std::int32_t> sites)
{
  std::vector<std::int32_t> result;
  const auto siteOf = [&](std::int32_t vertex) { return sites[mesh.vertices[vertex].source]; };
  for (std::int32_t i = 0; !sites.empty() && i < std::ssize(mesh.vertices); ++i)
    result.push_back(siteOf(i) < 0 ? -1 : i > 0 && siteOf(i - 1) == siteOf(i) ? result.back() : i);
  return result;
}

namespace decimation
{
namespace
{

void check(const MeshView& mesh, const DecimationOptions& options)
{
  const auto require = [](bool holds, Status status, const std::string& message)
  {
    if (!holds)
      throw Failure(status, message);
  };
  require(options.tolerance >= 0, Status::InvalidOption, "The distance tolerance must be zero or more.");
  require(options.attributeTolerance >= 0, Status::InvalidOption,
          "The attribute tolerance must be zero or more.");
  require(options.maximumTriangles >= 0, Status::InvalidOption,
          "The maximum number of cells must be zero or more.");
  require(std::cmp_less_equal(std::max(mesh.triangleCount(), mesh.pointCount()), limits::triangles),
          Status::TooLarge,
          "The mesh has more than " + std::to_string(limits::triangles) + " triangles or points.");
  require(options.groups.empty() || options.groups.size() == mesh.triangleCount(), Status::InvalidOption,
          "There must be one group for each triangle, or none.");
  require(std::ranges::all_of(options.locked, [&](std::size_t point) { return point < mesh.pointCount(); }),
          Status::InvalidOption, "A locked point does not exist.");
  require(mesh.triangles.size() % 3 == 0, Status::InvalidOption, "The last triangle lacks a point.");
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    if (!mesh.isUsable(triangle))
      throw Failure(Status::InvalidOption, "Triangle " + std::to_string(triangle) +
                                               " repeats a point, or has one that is missing or not finite.");
}

WorkingMesh startOf(const DecimatedMesh& start)
{
  std::vector<WorkingVertex> vertices;
  vertices.reserve(start.vertices.size());
  for (const Vertex& vertex : start.vertices)
    vertices.push_back({vertex});
  std::vector<WorkingTriangle> triangles;
  triangles.reserve(start.sources.size());
  for (std::size_t i = 0; i < start.sources.size(); ++i)
    triangles.push_back(
        {{start.triangles[3 * i], start.triangles[3 * i + 1], start.triangles[3 * i + 2]}, start.sources[i]});
  return {std::move(vertices), std::move(triangles)};
}

DecimatedMesh resultOf(const WorkingMesh& mesh, const MeshView& original, const Setting& setting)
{
  // Each key is a source above a number in the mesh.
  const auto keyOf = [](std::int64_t source, std::int32_t number) { return source << 32 | number; };
  std::vector<std::int64_t> triangles(mesh.triangleCount());
  std::vector<std::int64_t> vertices;
  std::vector<std::int32_t> numbers(mesh.vertexCount(), -1);
  for (std::int32_t i = 0; i < mesh.triangleCount(); ++i)
  {
    const WorkingTriangle triangle = mesh.triangle(i);
    triangles[i] = keyOf(triangle.source, i);
    for (const std::int32_t corner : triangle.corners)
      if (std::exchange(numbers[corner], 0) < 0)
        vertices.push_back(keyOf(mesh.vertex(corner).source, corner));
  }
  std::ranges::sort(triangles);
  std::ranges::sort(vertices);

  DecimatedMesh result;
  result.vertices.reserve(vertices.size());
  result.points.reserve(vertices.size());
  for (const std::int64_t key : vertices)
  {
    numbers[static_cast<std::int32_t>(key)] = static_cast<std::int32_t>(result.vertices.size());
    const Vertex& vertex = result.vertices.emplace_back(mesh.vertex(static_cast<std::int32_t>(key)));
    const Int3 offset = vertex.position - setting.reference.position(vertex.source);
    result.points.push_back(offset == Int3{}
                                ? original.point(vertex.source)
                                : original.point(vertex.source) + setting.frame.worldOffset(offset));
  }
  result.triangles.reserve(3 * triangles.size());
  result.sources.reserve(triangles.size());
  for (const std::int64_t key : triangles)
  {
    const WorkingTriangle triangle = mesh.triangle(static_cast<std::int32_t>(key));
    for (const std::int32_t corner : triangle.corners)
      result.triangles.push_back(numbers[corner]);
    result.sources.push_back(triangle.source);
  }
  return result;
}

DecimatedMesh reduce(const MeshView& reference, const DecimationOptions& options, Job& job,
                     float shape = goodShape)
{
  Job::Phases phases(job, {Phase::Assembly, Phase::Decimation});
  const Bounds bounds = options.bounds ? *options.bounds : boundsOf(reference);
  const FixedPoint frame(bounds);
  const Reference surface = job.quietly([&] { return Reference(reference, options, frame, job); });
  const Double3 furthest = highest(-bounds[0], bounds[1]);
  const double rounding = reference.epsilon() * std::max({furthest.x, furthest.y, furthest.z}) / frame.unit();
  Setting setting{options,
                  frame,
                  surface,
                  arrayToleranceOf(options, reference.pointCount(), job),
                  static_cast<float>(std::min(rounding, 1e6)) + 2 * unitsOfStep,
                  shape};
  if (options.lattice)
    setting.samples.emplace(*options.lattice, frame, setting.rounding);
  const auto inUnits = [&](double length)
  { return static_cast<float>(std::min(length / frame.unit(), 1e6)); };
  for (const DecimationOptions::Group& kind : options.kinds)
    setting.groupTolerances.push_back(inUnits(kind.tolerance));
  const float asked = setting.tolerance = inUnits(options.tolerance);

  phases.start(Phase::Decimation);
  const WorkingMesh mesh = runPasses(options.start != nullptr ? startOf(*options.start)
                                                              : WorkingMesh(surface, reference.triangles),
                                     setting, job);
  DecimatedMesh result = resultOf(mesh, reference, setting);
  result.distanceBound = setting.tolerance > asked ? setting.tolerance * frame.unit() : options.tolerance;
  result.nonManifoldPoints = surface.nonManifoldPoints();
  result.refusals = std::move(setting.refusals);
  return result;
}

/// Goes on toward the budget with the mesh as its own reference, so the two bounds add up. That is far
/// quicker at a large tolerance, and the paths on a light reference seldom go astray. Returns whether to try
/// again.
template <class Real>
bool reduceAgain(DecimatedMesh& mesh, const DecimationOptions& first, float shape, Job& job)
{
  std::vector<Real> points;
  std::vector<std::int32_t> locked;
  std::vector<std::int32_t> sorted(first.locked.begin(), first.locked.end());
  std::ranges::sort(sorted);
  for (std::int32_t i = 0; i < std::ssize(mesh.points); ++i)
  {
    const Vector<Real> point = mesh.points[i].as<Real>();
    points.insert(points.end(), {point.x, point.y, point.z});
    if (std::ranges::binary_search(sorted, mesh.vertices[i].source))
      locked.push_back(i);
  }
  std::vector<std::int32_t> groups;
  for (std::size_t i = 0; !first.groups.empty() && i < mesh.sources.size(); ++i)
    groups.push_back(first.groups[mesh.sources[i]]);
  const std::vector<std::int32_t> sites = sitesOf(mesh, first.sites);
  DecimationOptions options{.maximumTriangles = first.maximumTriangles,
                            .locked = locked,
                            .groups = groups,
                            .kinds = first.kinds,
                            .admitsShortcut = first.admitsShortcut,
                            .admitsPoint = first.admitsPoint,
                            .admitsTriangle = first.admitsTriangle,
                            .sites = sites,
                            .lattice = first.lattice};
  if (first.wallsOf)
    options.wallsOf = [&](std::int32_t point) { return first.wallsOf(mesh.vertices[point].source); };
  DecimatedMesh lighter = reduce({std::span<const Real>(points), mesh.triangles}, options, job, shape);
  if (lighter.sources.size() == mesh.sources.size())
    return false;
  for (Vertex& vertex : lighter.vertices)
    vertex.source = mesh.vertices[vertex.source].source;
  for (std::int32_t& source : lighter.sources)
    source = mesh.sources[source];
  lighter.distanceBound += mesh.distanceBound;
  lighter.nonManifoldPoints = mesh.nonManifoldPoints;
  lighter.refusals = mesh.refusals;
  const bool worthwhile = 32 * (mesh.sources.size() - lighter.sources.size()) > mesh.sources.size();
  mesh = std::move(lighter);
  return worthwhile;
}

/// Goes on toward a budget that the reference's own proofs have not reached.
void reduceFurther(DecimatedMesh& mesh, const MeshView& reference, const DecimationOptions& options, Job& job)
{
  const auto again = reference.points.index() == 0 ? reduceAgain<float> : reduceAgain<double>;
  const auto repeat = [&](float shape)
  {
    for (bool worthwhile = true; worthwhile && std::ssize(mesh.sources) > options.maximumTriangles;)
      worthwhile = again(mesh, options, shape, job);
  };
  repeat(goodShape);
  // A narrow wall between two junctions or caps cannot widen, so only thin triangles can make it lighter.
  if (!options.sites.empty())
    repeat(thinShape);
}

/// The Hausdorff distance, with room for the error of measuring and for rounding. Each solid is measured by
/// itself, without its caps.
double measuredBoundOf(const DecimatedMesh& mesh, const MeshView& reference, const DecimationOptions& options,
                       Job& job)
{
  // By solid: the triangles of the mesh, and of the reference.
  std::map<std::int32_t, std::array<std::vector<std::int32_t>, 2>> solids;
  const auto add = [&](int side, std::size_t source, const auto& corners)
  {
    const auto kind = options.kinds.empty() || options.groups.empty() ? DecimationOptions::Group{}
                                                                      : options.kinds[options.groups[source]];
    if (!kind.cap)
      std::ranges::copy(corners, std::back_inserter(solids[kind.solid][side]));
  };
  for (std::size_t i = 0; i < mesh.sources.size(); ++i)
    add(0, mesh.sources[i], viewOf(mesh).indices(i));
  for (std::size_t i = 0; i < reference.triangleCount(); ++i)
    add(1, i, reference.indices(i));
  double distance = 0;
  for (const auto& [solid, triangles] : solids)
  {
    job.poll(1);
    distance = std::max(
        distance,
        measureDistance({viewOf(mesh).points, triangles[0]}, {reference.points, triangles[1]}).largest());
  }
  const Bounds bounds = boundsOf(viewOf(mesh));
  return 1.002 * distance + 1e-6 * length(bounds[1] - bounds[0]) +
         reference.epsilon() * length(highest(-bounds[0], bounds[1]));
}

} // namespace

ArrayTolerance arrayToleranceOf(const DecimationOptions& options, std::size_t points, Job& job)
{
  if (!(options.attributeTolerance < 1))
    return {};
  const auto quiet = Job::Stage::quiet(job);
  return {options.carried,
          options.carriedRanges.empty()
              ? carriedRangesOf(options.carried, static_cast<std::int64_t>(points), {}, job)
              : std::vector(options.carriedRanges.begin(), options.carriedRanges.end()),
          {options.attributeTolerance}};
}

} // namespace decimation

DecimatedMesh decimate(const MeshView& reference, const DecimationOptions& options, Job& job)
{
  using namespace decimation;
  if (reference.triangles.empty() && options.start == nullptr)
    return {};
  DecimatedMesh mesh = reduce(reference, options, job);
  const std::int64_t most = options.maximumTriangles;
  // So few triangles may all stay far below the tolerance that has let the last of them go.
  constexpr std::int64_t few = 32;
  const bool mayBeLoose = most <= few && mesh.distanceBound > options.tolerance && options.start == nullptr;
  if (most == 0 || (std::ssize(mesh.sources) <= most && !mayBeLoose))
    return mesh;
  const Job::Stage quiet = Job::Stage::quiet(job, 1);
  reduceFurther(mesh, reference, options, job);
  // Where the edits get stuck depends on their order. A budget that is nearly met must not fail where the
  // least of all gives few enough.
  if (most < std::ssize(mesh.sources) && 2 * most > std::ssize(mesh.sources))
  {
    DecimationOptions least = options;
    least.maximumTriangles = 1;
    DecimatedMesh other = reduce(reference, least, job);
    reduceFurther(other, reference, least, job);
    if (other.sources.size() < mesh.sources.size())
      mesh = std::move(other);
  }
  // The tolerance has risen far beyond what most edits have used.
  mesh.distanceBound = std::clamp(measuredBoundOf(mesh, reference, options, job), options.tolerance,
                                  std::max(mesh.distanceBound, options.tolerance));
  return mesh;
}

Result<DecimatedMesh> decimate(const MeshView& reference, const DecimationOptions& options,
                               const Control& control)
{
  return Job::run<DecimatedMesh>(control,
                                 [&](Job& job)
                                 {
                                   decimation::check(reference, options);
                                   return decimate(reference, options, job);
                                 });
}

} // namespace isodiamond
