#include "Core/Labels/WallReduction.h"

#include "Core/Decimation/Decimate.h"
#include "Core/Labels/Parts.h"
#include "Core/Labels/Shells.h"
#include "Core/Labels/StrayVoxels.h"
#include "Core/Mesh/MeshNormals.h"
#include "Core/Mesh/PointLayout.h"
#include "Core/Meshing/VertexWriter.h"
#include "Core/Smoothing/CrossingNet.h"

#include <numeric>

namespace isodiamond::labels
{
namespace
{

/// In voxels. While all voxels keep their sides, a larger tolerance leaves at least this share of the
/// triangles.
constexpr double ampleTolerance = 0.5;
constexpr double leastShareBeyond = 0.75;

/// A coarse mesh loses the volume of a label that is hardly thicker than the tolerance. So each label's
/// tolerance, in voxels, is at most this times the square of its volume over its area.
constexpr double toleranceOfThickness = 2.2;

/// By label, in the world.
std::vector<double> tolerancesOfLabels(const Walls& walls, std::size_t labels, double voxel)
{
  const MeshView mesh = viewOf(walls.mesh);
  std::vector<std::array<double, 2>> sums(labels);
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const Double3 normal = areaNormalOf(mesh, triangle) / (voxel * voxel);
    const double volume = dot(normal, mesh.point(mesh.indices(triangle)[0]) - mesh.point(0)) / (6 * voxel);
    const auto [inner, outer, cap] = walls.kindOf(triangle);
    for (const auto& [label, sign] : {std::pair(inner, 1), {outer, -1}})
      sums[label] = {sums[label][0] + sign * volume, sums[label][1] + length(normal) / 2};
  }
  std::vector<double> tolerances(labels, HUGE_VAL);
  for (std::size_t label = 1; label < labels; ++label)
    if (const auto [volume, area] = sums[label]; area > 0)
      tolerances[label] = toleranceOfThickness * voxel * (volume / area) * (volume / area);
  return tolerances;
}

/// One decimation of the full walls.
struct Attempt
{
  Walls walls;
  std::int64_t cells;
  /// In the world.
  double distanceBound;
};

class Reducer
{
public:
  Reducer(const Walls& full, const Space& space, const LabelRuns& runs, const LabelOptions& options, Job& job)
      : full_(full), options_(options), job_(job), decimation_{.groups = full.groups,
                                                               .attributeTolerance = 1,
                                                               .sites = full.sites,
                                                               .lattice = {{&space, runs.size()}}}
  {
    const std::vector<double> tolerances = tolerancesOfLabels(full, runs.values().size(), space.voxel());
    for (const Walls::Group& kind : full.kinds)
      decimation_.kinds.push_back({kind.cap, 0, std::min(tolerances[kind.inner], tolerances[kind.outer])});
    // The volume's boundary, in indices.
    std::array<Double3, 2> ends{};
    for (int axis = 0; axis < 3; ++axis)
      for (const int upper : {0, 1})
      {
        const int index = upper * runs.size()[axis];
        ends[upper][axis] =
            std::midpoint(paddedCoordinate(space, axis, index - 1), paddedCoordinate(space, axis, index));
      }
    decimation_.admitsPoint = [&space, low = space.indices(space.voxels(ends[0])),
                               high = space.indices(space.voxels(ends[1]))](Double3 point)
    {
      const Double3 indices = space.indices(space.voxelsOfWorld(point));
      const Double3 room = lowest(indices - low, high - indices);
      return std::min({room.x, room.y, room.z}) > 0.01;
    };
  }

  /// Also gives up the volumes of thin labels.
  void guardOnly(const Bits& voxels)
  {
    if (decimation_.lattice)
      decimation_.lattice->chosen = &voxels;
    for (DecimationOptions::Group& kind : decimation_.kinds)
      kind.tolerance = HUGE_VAL;
  }

  [[nodiscard]] Attempt within(double tolerance, std::int64_t triangles = 0)
  {
    decimation_.tolerance = tolerance;
    decimation_.maximumTriangles = triangles;
    const DecimatedMesh mesh = decimate(viewOf(full_.mesh), decimation_, job_);
    Walls walls = wallsOf(mesh);
    const std::int64_t cells = cellCountOf(walls, options_);
    return {std::move(walls), cells, mesh.distanceBound};
  }

  /// The decimator counts each wall once, and closed surfaces count some twice. `like` tells how many.
  [[nodiscard]] Attempt withinBudget(double tolerance, const Attempt& like)
  {
    const auto budgetAfter = [&](const Attempt& other)
    {
      const double share = static_cast<double>(other.walls.groups.size()) / static_cast<double>(other.cells);
      const bool twice = std::cmp_not_equal(other.walls.groups.size(), other.cells);
      return std::max<std::int64_t>(
          static_cast<std::int64_t>(static_cast<double>(options_.maximumCells) * share * (twice ? 0.99 : 1)),
          1);
    };
    for (std::int64_t triangles = budgetAfter(like);;)
    {
      Attempt attempt = within(tolerance, triangles);
      if (attempt.cells <= options_.maximumCells || std::ssize(attempt.walls.groups) > triangles)
        return attempt;
      triangles = budgetAfter(attempt);
    }
  }

private:
  [[nodiscard]] Walls wallsOf(const DecimatedMesh& mesh) const
  {
    Walls walls{allocateSurface(std::ssize(mesh.points), std::ssize(mesh.sources),
                                {.doubles = full_.mesh.points.index() == 1}),
                Buffer<std::int32_t>(mesh.points.size()), Buffer<std::int32_t>(mesh.sources.size()),
                full_.kinds};
    std::ranges::copy(mesh.triangles, walls.mesh.triangles.begin());
    std::ranges::copy(sitesOf(mesh, full_.sites), walls.sites.begin());
    std::ranges::transform(mesh.sources, walls.groups.begin(),
                           [&](std::int32_t source) { return full_.groups[source]; });
    for (std::int64_t point = 0; point < std::ssize(mesh.points); ++point)
      movePoint(walls.mesh, point, mesh.points[point]);
    return walls;
  }

  const Walls& full_;
  const LabelOptions& options_;
  Job& job_;
  DecimationOptions decimation_;
};

} // namespace

WallReduction reduce(Walls& walls, const LabelRuns& runs, const Space& space, const LabelOptions& options,
                     Job& job)
{
  const std::int64_t most =
      options.maximumCells > 0 ? options.maximumCells : std::numeric_limits<std::int64_t>::max();
  if (walls.groups.empty() || (options.distanceTolerance == 0 && cellCountOf(walls, options) <= most))
    return {};
  const double unit = options.distanceUnit == DistanceUnit::World ? 1 : space.voxel();
  const double tolerance = options.distanceTolerance * unit;
  Reducer reducer(walls, space, runs, options, job);
  const double probed = tolerance > 0 ? tolerance : ampleTolerance * space.voxel();
  Attempt attempt = job.stage(0, options.maximumCells > 0 ? 0.4 : 1, [&] { return reducer.within(probed); });
  const bool mayKeepVoxels =
      probed < ampleTolerance * space.voxel() ||
      leastShareBeyond * static_cast<double>(attempt.cells) <= static_cast<double>(most);
  if ((attempt.cells > most || tolerance == 0) && mayKeepVoxels)
    attempt = job.stage(0.4, 0.7, [&] { return reducer.withinBudget(tolerance, attempt); });
  WallReduction reduction;
  if (attempt.cells > most)
  {
    const Job::Stage stage(job, {0.7, 1});
    const Bits kept = oneVoxelOfEachPart(runs, job);
    reducer.guardOnly(kept);
    attempt = reducer.withinBudget(tolerance, attempt);
    reduction.strayVoxels = countStrayVoxels(attempt.walls, runs, space);
  }
  reduction.distanceBound = boundInUnit(attempt.distanceBound, options.distanceTolerance, unit);
  walls = std::move(attempt.walls);
  return reduction;
}

} // namespace isodiamond::labels
