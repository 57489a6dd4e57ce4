#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Mesh.h"

namespace isodiamond
{
namespace
{

class EveryFrame : public ::testing::TestWithParam<FrameKind>
{
};

TEST_P(EveryFrame, KeepsThePromisesInTheWorld)
{
  forSeeds(5,
           [](std::uint64_t seed)
           {
             RandomCase random = randomCase(seed * 2, 3000);
             SCOPED_TRACE(random.description);
             if (seed % 3 == 2)
               scatter(random.grid, std::numeric_limits<float>::quiet_NaN(), 0.02, seed);
             expectPromises(random.grid.volume(GetParam().make(random.grid.size)), {0}, random.distance,
                            random.field);
           });
}

TEST_P(EveryFrame, KeepsTheDistanceInCoarseTetrahedra)
{
  forSeeds(1,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = smoothField({33, 35, 18}, seed, 18);
             SurfaceOracle oracle(grid.volume(GetParam().make(grid.size)), {0});
             for (const double distance : {0.5, 3.0})
               EXPECT_LT(oracle.run(byDistance({0}, distance)).report.triangles,
                         oracle.full().report.triangles);
           });
}

TEST_P(EveryFrame, GivesABallOutwardTrianglesAndNormals)
{
  const Grid<float> grid = ballField();
  const Volume volume = grid.volume(GetParam().make(grid.size));
  const Double3 centre = ReferenceField(volume).toWorld({8, 8, 8});
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const auto [surface, report] = query(volume, options);
    EXPECT_TRUE(report.closed());
    EXPECT_GT(report.enclosedVolume, 0);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
      ASSERT_GT(dot(normalAt(surface, point), viewOf(surface).point(point) - centre), 0) << describe(options);
  }
}

TEST_P(EveryFrame, GivesALinearFieldItsExactNormal)
{
  const GridSize size{12, 9, 10};
  Grid<double> grid(size);
  const Volume volume = grid.volume(GetParam().make(size));
  const ReferenceField places(volume);
  const Double3 downhill{2.0 / 7, -3.0 / 7, 6.0 / 7};
  const auto ramp = [&](Double3 p) {
    return dot(places.toWorld({5.3, 4.1, 4.4}) - places.toWorld(p), downhill);
  };
  std::ranges::copy(sampled<double>(size, ramp).values, grid.values.begin());
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const Surface surface = query(volume, options).surface;
    EXPECT_GT(surface.pointCount(), 0U);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
      ASSERT_LT(length(normalAt(surface, point) - downhill), 1e-4) << describe(options);
  }
}

TEST_P(EveryFrame, OnlyMovesAFieldValueMesh)
{
  const Grid<float> grid = smoothField({17, 20, 11}, 6);
  const Volume volume = grid.volume(GetParam().make(grid.size));
  const ReferenceField places(volume);
  SurfaceOptions options = byFieldValue({0}, 0.05, VertexPlacement::Interpolated);
  options.precision = Precision::Double;
  const Surface plain = query(grid.volume(), options).surface;
  Mesh expected;
  for (std::size_t point = 0; point < plain.pointCount(); ++point)
    expected.addPoint(places.toWorld(viewOf(plain).point(point)));
  const Surface surface = query(volume, options).surface;
  EXPECT_EQ(surface.triangleCount(), plain.triangleCount());
  EXPECT_EQ(countUnmatchedPoints(expected.view(), viewOf(surface), 1e-5 * places.voxel()), 0);
}

INSTANTIATE_TEST_SUITE_P(, EveryFrame, ::testing::ValuesIn(frameKinds), ::testing::PrintToStringParamName());

TEST(Frames, AFarOriginOnlyMovesTheMesh)
{
  const Grid<float> grid = ballField();
  const Frame near = frameOf({}, {0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1});
  Frame far = near;
  far.origin = {615850, 5846925, 758};
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const Surface expected = query(grid.volume(near), options).surface;
    const Surface surface = query(grid.volume(far), options).surface;
    EXPECT_TRUE(std::holds_alternative<Buffer<double>>(surface.points));
    ASSERT_TRUE(std::ranges::equal(surface.triangles, expected.triangles));
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
      ASSERT_LT(length(viewOf(surface).point(point) - far.origin - viewOf(expected).point(point)), 1e-6);
  }
}

TEST(Frames, AVoxelIsTheSmallestSpacing)
{
  const Grid<float> grid = smoothField({20, 17, 18}, 1);
  SurfaceOracle oracle(grid.volume(frameOf({}, {1, 0, 0}, {0, 0.25, 0}, {0, 0, 0.5})), {0});
  SurfaceOptions inWorld = byDistance({0}, 0.25);
  inWorld.distanceUnit = DistanceUnit::World;
  const Surface world = oracle.run(inWorld).surface;
  const Surface voxels = oracle.run(byDistance({0}, 1)).surface;
  EXPECT_TRUE(std::ranges::equal(world.triangles, voxels.triangles));
  EXPECT_NEAR(world.distanceBound, voxels.distanceBound / 4, 1e-6);
}

} // namespace
} // namespace isodiamond
