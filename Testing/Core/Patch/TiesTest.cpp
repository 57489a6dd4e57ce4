#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

void expectOneClosedBall(const Volume& volume, double isovalue)
{
  SurfaceOracle oracle(volume, {isovalue});
  for (const SurfaceOptions& options : everyRefinement({isovalue}))
  {
    const MeshReport report = oracle.run(options).report;
    EXPECT_TRUE(report.closed()) << describe(options);
    EXPECT_EQ(report.components, 1) << describe(options);
    EXPECT_EQ(report.eulerNumber, 2) << describe(options);
    EXPECT_GT(report.enclosedVolume, 0) << describe(options);
  }
}

TEST(Ties, ABallThroughSamplesIsClosed)
{
  const auto grid = sampled({17, 17, 17},
                            [](Double3 p) {
                              return 25 - dot(p - Double3{8, 8, 8}, p - Double3{8, 8, 8});
                            });
  expectOneClosedBall(grid.volume(), 0);
}

TEST(Ties, AMaskIsClosedAtAHalfAndAtOne)
{
  const auto mask = mapped<std::uint8_t>(ballField(), [](float value) { return value > 0; });
  expectOneClosedBall(mask.volume(), 0.5);
  expectOneClosedBall(mask.volume(), 1);
  EXPECT_EQ(expectPromises(mask.volume(), {0}).triangles, 0);
}

TEST(Ties, OneSampleAtTheIsovalueIsInside)
{
  Grid<float> grid({9, 9, 9});
  grid.at(4, 3, 4) = 1;
  expectOneClosedBall(grid.volume(), 1);
}

TEST(Ties, ARampGivesItsPlaneOnce)
{
  const auto grid = sampled({17, 17, 17}, [](Double3 p) { return p.x; });
  for (const double isovalue : {8.0, 5.0, 16.0})
  {
    SurfaceOracle oracle(grid.volume(), {isovalue});
    for (const SurfaceOptions& options : everyRefinement({isovalue}))
    {
      const auto [surface, report] = oracle.run(options);
      EXPECT_EQ(report.components, 1);
      EXPECT_NEAR(report.area, 256, 0.1);
      for (std::size_t point = 0; point < surface.pointCount(); ++point)
        ASSERT_NEAR(viewOf(surface).point(point).x, isovalue, 1.001 / 512) << describe(options);
    }
  }
}

TEST(Ties, AConstantVolumeHasNoSurface)
{
  const Grid<float> grid({9, 12, 5}, 7);
  for (const double isovalue : {6.0, 7.0, 8.0})
    EXPECT_EQ(expectPromises(grid.volume(), {isovalue}).triangles, 0);
}

TEST(Ties, NegativeZeroEqualsZero)
{
  const Grid<float> grid = fewValuesField({9, 6, 7}, 4);
  const auto negative = mapped<float>(grid, [](float value) { return value == 0 ? -0.0F : value; });
  expectPromisesLike(negative.volume(), 0, grid.volume(), 0);
  expectPromisesLike(grid.volume(), -0.0, grid.volume(), 0);
}

} // namespace
} // namespace isodiamond
