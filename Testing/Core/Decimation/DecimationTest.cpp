#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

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
