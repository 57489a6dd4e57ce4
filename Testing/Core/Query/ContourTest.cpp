// Refinement::Contour. The filters' tests compare its full surface with VTK's.
#include "Core/Model/Model.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Spread.h"
#include "Testing/Support/DenseDistance.h"

#include <set>

namespace isodiamond
{
namespace
{

Inside sideOfSeed(std::uint64_t seed)
{
  return seed / 4 % 2 == 0 ? Inside::Above : Inside::Below;
}

/// As triangles that repeat a corner.
std::vector<std::int32_t> linesAsTriangles(const Surface& surface)
{
  std::vector<std::int32_t> triangles;
  for (std::size_t end = 0; end < surface.lines.size(); end += 2)
    triangles.insert(triangles.end(), {surface.lines[end], surface.lines[end + 1], surface.lines[end + 1]});
  return triangles;
}

/// Of lines in the plane z = 0.
int countCrossingLines(const Surface& surface)
{
  const auto end = [&](std::size_t i) { return viewOf(surface).point(surface.lines[i]); };
  const auto parts = [&](std::size_t a, std::size_t b)
  {
    return cross(end(a + 1) - end(a), end(b) - end(a)).z * cross(end(a + 1) - end(a), end(b + 1) - end(a)).z <
           0;
  };
  int count = 0;
  for (std::size_t a = 0; a < surface.lines.size(); a += 2)
    for (std::size_t b = 0; b < a; b += 2)
      count += int{parts(a, b) && parts(b, a)};
  return count;
}

TEST(Contour, IsValidAndKeepsItsPromisesWithTiesAndMissingData)
{
  forSeeds(48,
           [](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed, 1500);
             SCOPED_TRACE(random.description);
             const Volume volume = random.volume();
             SurfaceOptions options = asContour({0}, 0, sideOfSeed(seed));
             options.capping = seed % 3 == 0;
             const auto [full, before] = query(volume, options);
             EXPECT_TRUE(!options.capping || before.closed());
             options.distanceTolerance = std::array{0.05, 0.5, 2.0}[seed / 3 % 3];
             const auto [light, after] = query(volume, options);
             EXPECT_TRUE(haveSameTopology(before, after));
             EXPECT_LE(countCrossingPairs(viewOf(light)), countCrossingPairs(viewOf(full)));
             EXPECT_EQ(light.fullCells, withoutCaps(full).triangleCount());
             EXPECT_EQ(light.distanceBound, options.distanceTolerance);
             EXPECT_LE(denseDistance(viewOf(withoutCaps(light)), viewOf(withoutCaps(full)), 0.4),
                       light.distanceBound);
           });
}

TEST(Contour, TheSolidsAboveAndBelowFillTheValidCells)
{
  forSeeds(24,
           [](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed, 4000);
             SCOPED_TRACE(random.description);
             Frame frame;
             frame.axes[0].x = seed % 2 == 0 ? 1 : -1;
             const auto volumeOf = [&](double isovalue, Inside side)
             {
               const MeshReport report =
                   query(random.volume(frame), capped(asContour({isovalue}, 0, side))).report;
               EXPECT_TRUE(report.closed());
               EXPECT_GE(report.enclosedVolume, 0);
               return report.enclosedVolume;
             };
             const double all = volumeOf(1e300, Inside::Below);
             EXPECT_NEAR(volumeOf(0, Inside::Above) + volumeOf(0, Inside::Below), all, 1e-3 * all);
             EXPECT_NEAR(volumeOf(-1e300, Inside::Above), all, 1e-3 * all);
           });
}

TEST(Contour, ASignedDistanceGivesItsSolidWithOutwardNormals)
{
  const auto distance = mapped<float>(ballField(), std::negate{});
  for (const double tolerance : {0.0, 0.5})
  {
    const auto [surface, report] = query(distance.volume(), capped(asContour({0}, tolerance, Inside::Below)));
    EXPECT_EQ(report.components, 1);
    EXPECT_NEAR(report.enclosedVolume, 623.6, 25);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
      EXPECT_GT(dot(normalAt(surface, point), viewOf(surface).point(point) - Double3{8, 8, 8}), 4.5);
  }
}

TEST(Contour, AThinWallHasNoHoles)
{
  const auto wall = sampled({64, 64, 64},
                            [](Double3 p) {
                              return 0.75 - std::abs(length(p - Double3{31.5, 31.5, 31.5}) - 22);
                            });
  const MeshReport report = query(wall.volume(), asContour({0}, 0.5)).report;
  EXPECT_EQ(report.components, 2);
  EXPECT_EQ(report.eulerNumber, 4);
}

TEST(Contour, ABudgetIsMetWithATrueBound)
{
  const Grid<float> grid = smoothField({30, 28, 26}, 3);
  SurfaceOptions options = asContour({0}, 0);
  const auto [full, before] = query(grid.volume(), options);
  options.budget.maximumCells = before.triangles / 8;
  const auto [light, after] = query(grid.volume(), options);
  EXPECT_LE(after.triangles, options.budget.maximumCells);
  EXPECT_GE(after.triangles, options.budget.maximumCells - 2);
  EXPECT_TRUE(haveSameTopology(before, after));
  EXPECT_LE(denseDistance(viewOf(light), viewOf(full), 0.3), light.distanceBound);
}

TEST(Contour, EachTriangleKnowsItsDistance)
{
  const Grid<float> grid = smoothField({20, 18, 40}, 5);
  Frame frame;
  frame.axes = {{{2, 0, 0}, {0, 2, 0}, {0, 0, 3}}};
  const Volume volume = grid.volume(frame);
  SurfaceOptions options = capped(asContour({0}, 0));
  const Surface full = withoutCaps(query(volume, options).surface);
  const NearbyTriangles reference(viewOf(full));
  options.distanceTolerance = 0.5;
  options.distances = true;
  const Surface whole = query(volume, options).surface;
  SpreadVolume slabs(volume, Spread::slabs(1));
  Surface streamed;
  slabs.inEach([&](PiecedVolume& pieces, int)
               { streamed = std::move(pieces.isosurface(options).value.at(0).mesh); });
  for (const Surface* surface : std::array<const Surface*, 2>{&whole, &streamed})
  {
    EXPECT_EQ(surface->voxelSize, 2);
    ASSERT_EQ(surface->distances.size(), surface->triangleCount());
    for (std::size_t triangle = 0; triangle < surface->triangleCount(); ++triangle)
    {
      double distance = 0;
      if (surface->caps[triangle] == 0)
        forEachSample(viewOf(*surface).corners(triangle), 24,
                      [&](Double3 point) { distance = std::max(distance, reference.distanceTo(point) / 2); });
      EXPECT_NEAR(surface->distances[triangle], distance + 0.03, 0.031);
    }
  }
}

TEST(Contour, NamesTheArrayThatLimitsIt)
{
  const Grid<float> ball = ballField({40, 40, 40}, {20, 20, 20}, 16);
  const auto ramp = sampled(ball.size, [](Double3 p) { return p.x; });
  const Grid<float> noise = noiseField(ball.size, 1);
  Volume volume = ball.volume();
  SurfaceOptions options = asContour({0}, 0.5);
  options.stencils = true;
  volume.carried = {{Samples::of(ramp.values.data())}};
  EXPECT_EQ(Hierarchy(volume).isosurface(options).value.limitingArray, std::nullopt);
  volume.carried.push_back({Samples::of(noise.values.data())});
  EXPECT_EQ(Hierarchy(volume).isosurface(options).value.limitingArray, 1);
}

TEST(Contour, InPiecesItHasTheSerialTopologyOnAnyThreads)
{
  forSeeds(
      12,
      [](std::uint64_t seed)
      {
        HoledCase random;
        random.grid = seed % 2 == 0 ? smoothField({37, 21, 40}, seed) : terracedField({20, 35, 36}, seed);
        scatter(random.grid, std::numeric_limits<float>::quiet_NaN(), seed % 5 < 2 ? 0.003 : 0, seed);
        const Volume volume = random.volume();
        SurfaceOptions options = asContour({0}, seed % 7 == 0 ? 0 : 0.5, sideOfSeed(seed));
        options.capping = seed % 3 != 1;
        const auto [serial, expected] = query(volume, options, {1, {}});
        EXPECT_TRUE(haveSameBytes(serial, query(volume, options, {3, {}}).surface));
        SpreadVolume spread(volume, Spread::ofSeed(volume.size, seed));
        const Surface joined = spread.isosurface(options);
        const MeshReport report = validate(viewOf(joined), volume);
        EXPECT_TRUE(report.valid()) << report.description();
        EXPECT_TRUE(haveSameTopology(report, expected));
        EXPECT_LE(report.triangles, 1.2 * expected.triangles);
        spread.inEach([&, cells = serial.fullCells](PiecedVolume& pieces, int)
                      { EXPECT_EQ(pieces.isosurface(options).value.at(0).mesh.fullCells, cells); });
      });
}

TEST(Contour, AnImageGivesLinesThatStayNearAndApart)
{
  forSeeds(24,
           [](std::uint64_t seed)
           {
             Grid<float> grid =
                 seed % 4 == 3 ? fewValuesField({21, 18, 1}, seed) : smoothField({41, 38, 1}, seed, 14);
             scatter(grid, std::numeric_limits<float>::quiet_NaN(), seed % 3 == 0 ? 0.02 : 0, seed);
             Hierarchy hierarchy(grid.volume());
             SurfaceOptions options = capped(asContour({-0.05, 0, 0.3}, 0, sideOfSeed(seed)));
             const Surface full = hierarchy.isosurface(options).value;
             options.distanceTolerance = std::array{0.1, 0.5, 3.0}[seed % 3];
             options.budget.maximumCells =
                 seed % 8 == 1 ? static_cast<std::int64_t>(full.cellCount() / 5) : 0;
             const Surface light = hierarchy.isosurface(options).value;
             EXPECT_LT(light.cellCount(),
                       options.budget.maximumCells > 0 ? options.budget.maximumCells + 1 : full.cellCount());
             EXPECT_EQ(light.pointCount() - light.cellCount(), full.pointCount() - full.cellCount());
             EXPECT_LE(countCrossingLines(light), countCrossingLines(full));
             EXPECT_LE(denseDistance({viewOf(light).points, linesAsTriangles(light)},
                                     {viewOf(full).points, linesAsTriangles(full)}, 0.2),
                       light.distanceBound);
             std::set<std::pair<int, int>> lines;
             for (std::size_t end = 0; end < light.lines.size(); end += 2)
               EXPECT_TRUE(lines.insert(std::minmax(light.lines[end], light.lines[end + 1])).second);
           });
}

TEST(Contour, LinesHaveTheInsideOnTheirLeftAlsoInPieces)
{
  const Grid<float> disc = ballField({70, 70, 1}, {33, 35, 0}, 30);
  const Volume volume = disc.volume();
  const auto areaOf = [](const Surface& surface)
  {
    double area = 0;
    for (std::size_t end = 0; end < surface.lines.size(); end += 2)
      area +=
          cross(viewOf(surface).point(surface.lines[end]), viewOf(surface).point(surface.lines[end + 1])).z /
          2;
    return area;
  };
  EXPECT_NEAR(areaOf(Hierarchy(volume).isosurface(asContour({0}, 0.1)).value), 2827, 20);
  EXPECT_NEAR(areaOf(Hierarchy(volume).isosurface(asContour({0}, 0.1, Inside::Below)).value), -2827, 20);
  for (const Spread& spread : {Spread::slabs(1), Spread::blocks(volume.size, 4, 2)})
  {
    const Surface joined = SpreadVolume(volume, spread).isosurface(asContour({0}, 0.1));
    EXPECT_NEAR(areaOf(joined), 2827, 20);
    EXPECT_EQ(joined.pointCount(), joined.cellCount());
    EXPECT_LT(joined.cellCount(), 90);
  }
}

TEST(Contour, IsRefusedWhereItHasNoMeaning)
{
  const Grid<float> ball = ballField();
  Hierarchy hierarchy(ball.volume());
  SurfaceOptions timed = asContour({0}, 0.5);
  timed.budget.milliseconds = 5;
  SurfaceOptions below = byDistance({0}, 0.5);
  below.inside = Inside::Below;
  IntervalOptions interval;
  interval.refinement = Refinement::Contour;
  EXPECT_EQ(hierarchy.isosurface(timed).status, Status::InvalidOption);
  EXPECT_EQ(hierarchy.isosurface(below).status, Status::InvalidOption);
  EXPECT_EQ(hierarchy.intervalVolume(interval).status, Status::InvalidOption);
  EXPECT_EQ(Model::build(hierarchy, ModelKind::Minimal, {}).value.isosurface(asContour({0}, 0.5)).status,
            Status::InvalidOption);
}

} // namespace
} // namespace isodiamond
