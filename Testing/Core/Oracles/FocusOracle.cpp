#include "Testing/Core/Oracles/FocusOracle.h"

#include <numbers>

namespace isodiamond
{
namespace
{

Cells copyOf(const CellView& mesh, int corners)
{
  Cells copy{corners, {}, {mesh.cells.begin(), mesh.cells.end()}};
  for (std::size_t point = 0; point < mesh.pointCount(); ++point)
    copy.addPoint(mesh.point(point));
  return copy;
}

Double3 nearestOnSegment(Double3 point, Double3 a, Double3 b)
{
  return a + (b - a) * std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
}

bool holds(const Region& region, Double3 point)
{
  return lowest(point, region.low) == region.low && highest(point, region.high) == region.high;
}

/// The vertices, and a point within each cell.
std::vector<Double3> samplesOf(const Cells& mesh)
{
  std::vector<Double3> samples;
  for (std::size_t point = 0; point < mesh.view().pointCount(); ++point)
    samples.push_back(mesh.view().point(point));
  for (std::size_t first = 0; first < mesh.cells.size(); first += mesh.corners)
  {
    const auto corner = [&](int i) { return samples[mesh.cells[first + i]]; };
    samples.push_back(corner(0) + (corner(1) - corner(0)) / 3 + (corner(mesh.corners - 1) - corner(0)) / 4);
  }
  return samples;
}

/// The places of each cell's corners, sorted, for the cells that are `wanted` at all of them.
template <class Wanted>
std::set<std::vector<std::array<double, 3>>> cellsWhere(const Cells& mesh, const Wanted& wanted)
{
  std::set<std::vector<std::array<double, 3>>> cells;
  for (std::size_t first = 0; first < mesh.cells.size(); first += mesh.corners)
  {
    std::vector<std::array<double, 3>> corners;
    for (int i = 0; i < mesh.corners; ++i)
      if (const Double3 point = mesh.view().point(mesh.cells[first + i]); wanted(point))
        corners.push_back({point.x, point.y, point.z});
    std::ranges::sort(corners);
    if (std::ssize(corners) == mesh.corners)
      cells.insert(corners);
  }
  return cells;
}

} // namespace

FocusJudge::FocusJudge(const Volume& volume, const std::optional<ValueRange>& interval, From from)
    : volume_(volume), interval_(interval), from_(From::Hierarchy), field_(volume),
      is2D_(std::ranges::count(volume.size, 1) > 0), hierarchy_(volume),
      rounding_(roundingIn(field_, Cells{3, {}, {}}.view())),
      floor_(rounding_ + (from == From::Hierarchy ? 0 : longestFinestEdge(field_) / 256))
{
  full_ = run(fullResolution({}));
  reference_ = full_.sheets;
  if (from == From::Hierarchy)
    return;
  from_ = from;
  model_ = valueOf(Model::build(hierarchy_, ModelKind::Minimal, interval ? bandOf(*interval) : surfaceAt(0)));
  const std::vector<std::uint8_t> bytes = valueOf(encodeModel(model_));
  file_ = valueOf(ModelFile::fromBytes(bytes));
  full_ = run(fullResolution({}));
  file_ = valueOf(ModelFile::fromBytes(bytes));
}

SurfaceOptions FocusJudge::completed(SurfaceOptions options) const
{
  options.isovalues = {0};
  options.precision = Precision::Double;
  options.capping = options.capping && takesFinish();
  options.decimate = options.decimate && takesFinish();
  return withEveryArray(options);
}

Outcome FocusJudge::run(const SurfaceOptions& asked)
{
  const SurfaceOptions options = completed(asked);
  SCOPED_TRACE(describe(options));
  if (!interval_)
    return judged(from_ == From::Hierarchy ? hierarchy_.isosurface(options)
                  : from_ == From::Model   ? model_.isosurface(options)
                                           : file_.isosurface(options),
                  options);
  IntervalOptions band = bandByDistance(*interval_, options.distanceTolerance);
  band.refinement = options.refinement;
  band.fieldTolerance = options.fieldTolerance;
  band.preserveTopology = options.preserveTopology;
  band.focus = options.focus;
  band.budget = options.budget;
  return judged(from_ == From::Hierarchy ? hierarchy_.intervalVolume(band)
                : from_ == From::Model   ? model_.intervalVolume(band)
                                         : file_.intervalVolume(band));
}

Outcome FocusJudge::judged(Result<Surface> result, const SurfaceOptions& options) const
{
  const Surface surface = is2D_ ? checkedLines(std::move(result), volume_).surface
                                : checked(std::move(result), volume_, options).surface;
  Outcome outcome{copyOf(cellsOf(surface), is2D_ ? 2 : 3),
                  {Cells{is2D_ ? 2 : 3, {}, {}}},
                  surface.distanceBound,
                  surface.fieldBound};
  if (outcome.count() > 0)
    outcome.sheets = {options.capping ? cellsOfPart(withoutCaps(surface), 0) : cellsOfPart(surface, 0)};
  expectWithinBound(outcome);
  return outcome;
}

Outcome FocusJudge::judged(Result<Solid> result) const
{
  const Solid solid = checked(std::move(result), volume_, field_).solid;
  Outcome outcome{copyOf(cellsOf(solid), is2D_ ? 3 : 4),
                  {surfaceOf(solid, Solid::LowerSurface), surfaceOf(solid, Solid::UpperSurface)},
                  solid.distanceBound,
                  solid.fieldBound};
  expectWithinBound(outcome);
  return outcome;
}

void FocusJudge::expectWithinBound(const Outcome& outcome) const
{
  for (std::size_t i = 0;
       i < reference_.size() && !std::isnan(outcome.distanceBound) && !::testing::Test::HasFailure(); ++i)
    EXPECT_TRUE(
        areWithin(outcome.sheets[i], reference_[i], outcome.distanceBound * field_.voxel() + rounding_))
        << "surface " << i << " strays beyond its bound of " << outcome.distanceBound;
}

void FocusJudge::expectWithinTolerance(const Outcome& outcome, const SurfaceOptions& options) const
{
  SCOPED_TRACE(describe(options));
  const Focus& focus = options.focus;
  for (std::size_t i = 0; i < reference_.size(); ++i)
  {
    NearestPoints nearest(outcome.sheets[i]);
    for (const Double3 point : samplesOf(reference_[i]))
    {
      const double factor = focus.region && holds(*focus.region, point) ? focus.region->factor : 1;
      const bool byView = options.refinement == Refinement::View;
      if (byView && !isVisible(point, focus.camera))
        continue;
      const Double3 found = nearest.to(point);
      if (length(found - point) <= floor_)
        continue;
      if (!byView)
      {
        ASSERT_LE(length(found - point), factor * options.distanceTolerance * field_.voxel() + rounding_);
        continue;
      }
      const std::optional<Double3> shown = onScreen(found, focus.camera);
      ASSERT_TRUE(shown || focus.camera.parallelProjection);
      const Double3 here = onScreen(point, focus.camera).value();
      ASSERT_LE(length(shown.value_or(here) - here), factor * focus.pixelTolerance * (1 + 1e-6));
    }
  }
}

void FocusJudge::expectFullIn(const SurfaceOptions& options)
{
  const auto inside = [&](Double3 point) { return holds(*options.focus.region, point); };
  // Under Field Value, an interval has the papers' linear crossings, at the finest level too.
  SurfaceOptions everywhere = options;
  everywhere.focus.region = {Double3{1, 1, 1} * -infinity, Double3{1, 1, 1} * infinity, 0};
  const Outcome full = interval_ && options.refinement == Refinement::FieldValue ? run(everywhere) : full_;
  EXPECT_EQ(full.count(), full_.count());
  EXPECT_TRUE(std::ranges::includes(cellsWhere(run(options).cells, inside), cellsWhere(full.cells, inside)));
}

void FocusJudge::expectSameTopology(const Outcome& outcome) const
{
  if (!interval_ && !reference_[0].cells.empty())
  {
    EXPECT_EQ(topologyOf(outcome.sheets[0]), topologyOf(reference_[0]));
  }
}

Double3 FocusJudge::somePoint(Random& random) const
{
  Double3 index{};
  for (int axis = 0; axis < 3; ++axis)
    index[axis] = random.uniform(0, field_.last()[axis]);
  return field_.toWorld(index);
}

Camera FocusJudge::someCamera(Random& random) const
{
  const double size = length(field_.toWorld(field_.last().as<double>()) - field_.toWorld({}));
  const auto direction = [&] {
    return Double3{random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)};
  };
  Camera camera;
  camera.focalPoint = somePoint(random);
  camera.position = random.below(3) == 0 ? somePoint(random)
                                         : camera.focalPoint + direction() * (size * random.uniform(0.5, 4));
  camera.viewUp = direction();
  camera.viewAngle = random.uniform(10, 120);
  camera.parallelProjection = random.below(3) == 0;
  camera.parallelScale = size * random.uniform(0.05, 1);
  camera.viewSize = {static_cast<int>(20 + random.below(200)), static_cast<int>(20 + random.below(100))};
  return camera;
}

Region FocusJudge::someRegion(Random& random, double factor) const
{
  const Double3 a = somePoint(random);
  const Double3 b = somePoint(random);
  return {lowest(a, b), highest(a, b), factor};
}

SurfaceOptions byView(const Camera& camera, double pixels)
{
  SurfaceOptions options;
  options.refinement = Refinement::View;
  options.focus = {pixels, camera};
  return options;
}

NearestPoints::NearestPoints(const Cells& cells)
    : cells_(cells), tree_(cells.mesh()), search_(cells.mesh(), tree_)
{
}

Double3 NearestPoints::to(Double3 point)
{
  Double3 best{infinity, 0, 0};
  const auto consider = [&](Double3 other)
  { best = length(other - point) < length(best - point) ? other : best; };
  if (cells_.corners == 2)
    for (std::size_t end = 0; end < cells_.cells.size(); end += 2)
      consider(nearestOnSegment(point, cells_.view().point(cells_.cells[end]),
                                cells_.view().point(cells_.cells[end + 1])));
  else if (!cells_.cells.empty())
  {
    const auto corners = cells_.mesh().corners(search_.nearest(point, 0).triangle);
    const Double3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
    bool over = true;
    for (int i = 0; i < 3; ++i)
    {
      consider(nearestOnSegment(point, corners[i], corners[(i + 1) % 3]));
      over = over && dot(cross(corners[(i + 1) % 3] - corners[i], point - corners[i]), normal) >= 0;
    }
    if (over)
      consider(point - normal * (dot(point - corners[0], normal) / dot(normal, normal)));
  }
  return best;
}

std::optional<Double3> onScreen(Double3 point, const Camera& camera)
{
  const auto unit = [](Double3 vector) { return vector / length(vector); };
  const Double3 forward = unit(camera.focalPoint - camera.position);
  const Double3 right = unit(cross(forward, camera.viewUp));
  const Double3 ray = point - camera.position;
  if (!(dot(ray, forward) > 0))
    return std::nullopt;
  const double halfHeight = camera.parallelProjection
                                ? camera.parallelScale
                                : dot(ray, forward) * std::tan(camera.viewAngle / 360 * std::numbers::pi);
  return Double3{dot(ray, right), dot(ray, cross(right, forward)), 0} *
         (camera.viewSize[1] / (2 * halfHeight));
}

bool isVisible(Double3 point, const Camera& camera)
{
  const std::optional<Double3> place = onScreen(point, camera);
  return place && 2 * std::abs(place->x) <= camera.viewSize[0] &&
         2 * std::abs(place->y) <= camera.viewSize[1];
}

} // namespace isodiamond
