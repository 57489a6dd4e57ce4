#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

namespace isodiamond
{
namespace
{

constexpr float infinity = std::numeric_limits<float>::infinity();

/// The ball, with `value` where x > 10.
Grid<float> cutBall(float value)
{
  const Grid<float> ball = ballField();
  const auto cut = [&](Double3 p)
  {
    const Int3 i = p.as<std::int32_t>();
    return i.x > 10 ? value : ball.at(i.x, i.y, i.z);
  };
  return sampled(ball.size, cut);
}

void expectSameSurfaces(const Volume& volume, const Volume& expected)
{
  for (const SurfaceOptions& options : everyRefinement({0}))
    EXPECT_TRUE(haveSameBytes(query(volume, options).surface, query(expected, options).surface))
        << describe(options);
}

TEST(MissingData, TheSurfaceEndsWhereTheDataEnds)
{
  const Grid<float> grid = cutBall(floatNaN);
  SurfaceOracle oracle(grid.volume(), {0});
  for (const SurfaceOptions& options : everyRefinement({0}, 0.5, 0.01))
  {
    const MeshReport report = oracle.run(options).report;
    EXPECT_EQ(report.components, 1);
    EXPECT_EQ(report.boundaryLoops, 1);
    // A sphere of radius 5.3, up to a height of 7.3.
    EXPECT_NEAR(report.area, 243.1, 12) << describe(options);
  }
}

TEST(MissingData, EveryKindGivesTheSameSurface)
{
  const Grid<float> expected = cutBall(floatNaN);
  for (const float value : {infinity, -infinity})
  {
    const Grid<float> grid = cutBall(value);
    expectSameSurfaces(grid.volume(), expected.volume());
  }
  for (const double fill : {1e20, -9999.0})
  {
    const Grid<float> grid = cutBall(static_cast<float>(fill));
    Volume volume = grid.volume();
    volume.fillValue = fill;
    expectSameSurfaces(volume, expected.volume());
  }
  const Grid<float> grid = cutBall(1e6);
  const auto marks = mapped<std::uint8_t>(expected, [](float value) { return std::isnan(value) ? 3 : 1; });
  Volume volume = grid.volume();
  volume.hiddenSamples = {marks.values.data(), 2};
  expectSameSurfaces(volume, expected.volume());
}

TEST(MissingData, OneAtACoarseVertexLosesNoSurfaceElsewhere)
{
  for (const Int3 at : {Int3{8, 8, 8}, Int3{0, 0, 0}, Int3{16, 16, 16}, Int3{8, 8, 0}})
  {
    Grid<float> grid = ballField();
    grid.at(at.x, at.y, at.z) = floatNaN;
    SurfaceOracle oracle(grid.volume(), {0});
    for (const SurfaceOptions& options : everyRefinement({0}))
    {
      const MeshReport report = oracle.run(options).report;
      EXPECT_TRUE(report.closed());
      EXPECT_EQ(report.eulerNumber, 2);
    }
  }
}

TEST(MissingData, AllMissingGivesNothing)
{
  const Grid<float> grid({9, 20, 5}, floatNaN);
  EXPECT_EQ(expectPromises(grid.volume(), {0}).triangles, 0);
  const Result<ValueRange> range = Hierarchy(grid.volume()).range();
  EXPECT_TRUE(range.ok());
  EXPECT_TRUE(std::isnan(range.value.low) && std::isnan(range.value.high));
}

TEST(MissingData, DoesNotPoisonTheRange)
{
  Grid<float> grid({70, 3, 3}, 1);
  std::ranges::copy(std::array{floatNaN, infinity, -infinity, -9999.0F, 50.0F, -2.0F, 3.0F},
                    grid.values.begin());
  Grid<std::uint8_t> hidden(grid.size);
  hidden.values[4] = 1;
  Volume volume = grid.volume();
  volume.fillValue = -9999;
  volume.hiddenSamples = {hidden.values.data()};
  const ValueRange range = Hierarchy(volume).range().value;
  EXPECT_EQ(range.low, -2);
  EXPECT_EQ(range.high, 3);
}

TEST(MissingData, AFillValueThatTheTypeCannotHoldMatchesNothing)
{
  const auto grid = mapped<std::int8_t>(fewValuesField({9, 8, 7}, 2), std::identity{});
  for (const double fill : {0.5, 255.0, 257.0, 1e20, static_cast<double>(floatNaN)})
  {
    SCOPED_TRACE(fill);
    Volume volume = grid.volume();
    volume.fillValue = fill;
    expectSameSurfaces(volume, grid.volume());
  }
}

TEST(MissingData, CellsThatTouchAtAnEdgeGetTheirOwnPoints)
{
  const auto grid = sampled({7, 6, 5}, [](Double3 p) { return p.z - 1.5; });
  const auto checkers =
      sampled<std::uint8_t>({6, 5, 4}, [](Double3 p) { return static_cast<int>(p.x + p.y) % 2; });
  Volume volume = grid.volume();
  volume.hiddenCells = {checkers.values.data()};
  const MeshReport report = expectPromises(volume, {0});
  EXPECT_EQ(report.components, 15);
  EXPECT_EQ(report.doubledPoints, 20);
}

TEST(MissingData, PromisesHoldWithSamplesMissingAtRandom)
{
  forSeeds(21,
           [](std::uint64_t seed)
           {
             RandomCase random = randomCase(seed);
             SCOPED_TRACE(random.description);
             scatter(random.grid, floatNaN, std::array{0.02, 0.001, 0.1}[seed % 3], seed);
             expectPromises(random.grid.volume(), {0}, random.distance, random.field);
           });
}

TEST(MissingData, PromisesHoldWithCellsHiddenAtRandom)
{
  forSeeds(21,
           [](std::uint64_t seed)
           {
             const RandomCase random = randomCase(seed + 700);
             SCOPED_TRACE(random.description);
             const auto [x, y, z] = random.grid.size;
             const auto marks =
                 randomMarks((x - 1) * (y - 1) * (z - 1), std::array{0.02, 0.001, 0.4}[seed % 3], seed);
             Volume volume = random.grid.volume();
             volume.hiddenCells = {marks.data()};
             expectPromises(volume, {0}, random.distance, random.field);
           });
}

TEST(MissingData, PromisesHoldBesideLargeFilledRegions)
{
  forSeeds(4,
           [](std::uint64_t seed)
           {
             const GridSize size{40, 33, 35};
             auto grid =
                 mapped<std::int16_t>(smoothField(size, seed, 20), [](float value) { return 1000 * value; });
             const Grid<float> land = smoothField(size, seed + 100, 15);
             for (std::size_t i = 0; i < grid.values.size(); ++i)
               if (land.values[i] > 0.15F)
                 grid.values[i] = -9999;
             Volume volume = grid.volume();
             volume.fillValue = -9999;
             expectPromises(volume, {0}, seed % 2 == 0 ? 0.5 : 6, seed % 2 == 0 ? 0.02 : 0.3);
           });
}

TEST(MissingData, PromisesHoldBesideHiddenBlocks)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             // Blocks that are cubes of the hierarchy, so that coarse tetrahedra lie right against them.
             const std::int32_t side = 2 << seed % 3;
             const Grid<float> grid = smoothField({33, 25, 17}, seed, 16);
             const Grid<float> blocks = noiseField({16, 12, 8}, seed + 100);
             const auto isHidden = [&](Double3 cell)
             {
               const Int3 block = cell.as<std::int32_t>() / side;
               return blocks.at(block.x, block.y, block.z) > 0.3F;
             };
             const auto hidden = sampled<std::uint8_t>({32, 24, 16}, isHidden);
             Volume volume = grid.volume();
             volume.hiddenCells = {hidden.values.data()};
             expectPromises(volume, {0}, seed % 2 == 0 ? 0.5 : 6, seed % 2 == 0 ? 0.03 : 0.5);
           });
}

} // namespace
} // namespace isodiamond
