#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

#include <numbers>

namespace isodiamond
{
namespace
{

SurfaceOptions decimatedWithin(SurfaceOptions options, double distance)
{
  options.distanceTolerance = distance;
  return decimated(options);
}

void expectDecimatedPromises(const HoledCase& random, const Frame& frame, const Isovalues& isovalues)
{
  SCOPED_TRACE(random.description);
  SurfaceOracle oracle(random.volume(frame), isovalues);
  for (const SurfaceOptions& options : everyRefinement(isovalues, random.distance, random.field))
    oracle.run(decimatedWithin(options, random.distance));
}

TEST(Decimation, KeepsThePromisesOnRandomFields)
{
  forSeeds(28, [](std::uint64_t seed) { expectDecimatedPromises(holedCase(seed + 300, 700), {}, {0}); });
}

TEST(Decimation, KeepsThePromisesInEveryFrame)
{
  forSeeds(frameKinds.size(),
           [](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed + 400, 600);
             const FrameKind& kind = frameKinds[(seed + seed / frameKinds.size()) % frameKinds.size()];
             SCOPED_TRACE(kind.name);
             expectDecimatedPromises(random, kind.make(random.grid.size), {0});
           });
}

TEST(Decimation, KeepsThePromisesAtSeveralIsovalues)
{
  forSeeds(4,
           [](std::uint64_t seed) {
             expectDecimatedPromises(holedCase(seed + 500, 500), {}, {-0.1, 0, 9});
           });
}

TEST(Decimation, KeepsThePromisesAcrossBricks)
{
  forSeeds(1,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = smoothField({70, 37, 35}, seed, 16);
             SurfaceOracle oracle(grid.volume(), {0});
             oracle.run(capped(decimated(byDistance({0}, 0.5))));
             oracle.run(decimatedWithin(byFieldValue({0}, 0.03), 1));
           });
}

TEST(Decimation, ARisingToleranceLeavesFewerTriangles)
{
  const Grid<float> grid = ballField({21, 21, 21}, {10.2, 9.7, 10.4}, 8);
  SurfaceOracle oracle(grid.volume(), {0});
  for (const SurfaceOptions& options : everyRefinement({0}, 0, 0.002))
  {
    SCOPED_TRACE(describe(options));
    const auto trianglesAt = [&](double distance)
    { return oracle.run(decimatedWithin(options, distance)).report.triangles; };
    const std::int64_t all = trianglesAt(0);
    const std::int64_t fine = trianglesAt(0.1);
    EXPECT_LE(trianglesAt(1e-6), all);
    EXPECT_LT(fine, all / 2);
    EXPECT_LT(trianglesAt(1), fine / 2);
    EXPECT_LE(trianglesAt(std::numeric_limits<double>::infinity()), 24);
  }
}

TEST(Decimation, AToleranceOfZeroChangesNothing)
{
  const Grid<float> grid = smoothField({12, 11, 10}, 1);
  for (const SurfaceOptions& options : everyRefinement({0}, 0))
    EXPECT_TRUE(haveSameBytes(query(grid.volume(), decimatedWithin(options, 0)).surface,
                              query(grid.volume(), options).surface))
        << describe(options);
}

TEST(Decimation, TheToleranceMayBeInWorldUnits)
{
  const Grid<float> grid = ballField();
  const Volume volume = grid.volume(frameOf({}, {0.25, 0, 0}, {0, 0.5, 0}, {0, 0, 2}));
  SurfaceOracle oracle(volume, {0});
  for (const SurfaceOptions& plain : everyRefinement({0}))
  {
    SurfaceOptions options = decimatedWithin(plain, 0.125);
    options.distanceUnit = DistanceUnit::World;
    EXPECT_EQ(oracle.run(options).report.triangles,
              query(volume, decimatedWithin(plain, 0.5)).report.triangles);
  }
}

TEST(Decimation, BallsKeepTheirVolumes)
{
  for (const auto& [radius, share] : {std::pair(3.0, 0.05), {5.0, 0.015}, {16.0, 0.015}})
    for (const double shift : {0.0, 0.11, 0.23, 0.37, 0.5, 0.61, 0.79, 0.93})
    {
      const auto side = static_cast<std::int64_t>(2 * radius + 6);
      const Grid<float> grid =
          ballField({side, side, side}, {radius + 2 + shift, radius + 2.4, radius + 3 - shift}, radius);
      const double full = query(grid.volume(), fullResolution({0})).report.enclosedVolume;
      EXPECT_NEAR(query(grid.volume(), decimated(byDistance({0}, 0.5))).report.enclosedVolume / full, 1,
                  share)
          << "radius " << radius;
    }
}

TEST(Decimation, StartsFromALighterMeshAtALargeTolerance)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = smoothField({33, 30, 27}, seed, 14);
             SurfaceOracle oracle(grid.volume(), {0});
             SurfaceOptions options =
                 keepingTopology(decimated(byDistance({0}, 2 + static_cast<double>(seed))));
             options.attributeTolerance = 1;
             oracle.run(seed % 2 == 0 ? options : capped(options));
           });
}

TEST(Decimation, ReducesARimAlongMissingData)
{
  const auto sheet = [](Double3 p) { return p.z - 4.3 + 0.02 * p.x; };
  const auto grid = sampled({40, 40, 9}, [&](Double3 p)
                            { return std::abs(p.x - 20) < 9 && std::abs(p.y - 20) < 9 ? NAN : sheet(p); });
  SurfaceOracle oracle(grid.volume(), {0});
  EXPECT_LE(oracle.run(decimated(byDistance({0}, 0.5))).report.triangles, 40);
  EXPECT_LE(oracle.run(capped(decimated(byDistance({0}, 0.5)))).report.triangles, 120);
}

TEST(Decimation, KeepsASpeckOnItsSideOfACoarseSurface)
{
  // Specks lie in the hollows of a ripple that is lower than the tolerance, so a flat mesh would pass over
  // them.
  const auto ripple = [](Double3 p) { return 12.2 + 2.6 * std::cos(p.x * std::numbers::pi / 8) - p.z; };
  const auto isSpeck = [](Double3 p)
  { return std::fmod(p.x, 16) == 8 && std::fmod(p.y, 6) == 3 && p.z == 12; };
  const auto grid = sampled({49, 19, 24}, [&](Double3 p) { return isSpeck(p) ? 0.2 : ripple(p); });
  const SurfaceOptions options = keepingTopology(capped(decimated(byDistance({0}, 4))));
  const Surface solid = SurfaceOracle(grid.volume(), {0}).run(options).surface;
  // Just outside a triangle of a solid, the winding number is 0.
  const MeshView mesh = viewOf(solid);
  for (std::size_t probed = 0; probed < mesh.triangleCount(); ++probed)
  {
    const auto [p, q, r] = mesh.corners(probed);
    const Double3 normal = cross(q - p, r - p);
    const Double3 probe = (p + q + r) / 3.0 + normal * (1e-5 / length(normal));
    double angle = 0;
    for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    {
      std::array<Double3, 3> to = mesh.corners(triangle);
      for (Double3& corner : to)
        corner = (corner - probe) / length(corner - probe);
      angle += 2 * std::atan2(dot(to[0], cross(to[1], to[2])),
                              1 + dot(to[0], to[1]) + dot(to[1], to[2]) + dot(to[2], to[0]));
    }
    ASSERT_NEAR(angle, 0, 0.1) << "at triangle " << probed;
  }
}

TEST(Decimation, APlaneFromWallToWallKeepsItsOutline)
{
  const auto grid = sampled({20, 23, 12}, [](Double3 p) { return dot(p, {0.125, 0.0625, 1}) - 6.3; });
  SurfaceOracle oracle(grid.volume(), {0});
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const MeshReport report = oracle.run(decimated(options)).report;
    EXPECT_NEAR(report.area, oracle.full().report.area, 0.01);
    EXPECT_LE(report.triangles, 16) << describe(options);
  }
}

} // namespace
} // namespace isodiamond
