#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

namespace isodiamond
{
namespace
{

/// The sets that changed side, and the components that are left.
std::pair<std::int64_t, std::int64_t> clean(const Grid<float>& grid, std::int64_t size)
{
  const SurfaceOracle oracle(grid.volume(), {0}, size);
  return {oracle.full().surface.removedComponents, oracle.full().report.components};
}

using Counts = std::pair<std::int64_t, std::int64_t>;

TEST(SmallComponents, StraySamplesLeaveTheBall)
{
  Grid<float> grid = ballField({25, 25, 25}, {12, 12, 14}, 7.3);
  for (int i = 0; i < 20; ++i)
    grid.at(2 + 5 * (i % 5), 3 + 5 * (i / 5), 1 + i % 3) = 1;
  for (const auto& [size, components] : {std::pair{0, 21}, {1, 21}, {2, 1}})
  {
    SurfaceOracle oracle(grid.volume(), {0}, size);
    for (const SurfaceOptions& options : everyRefinement({0}, 0.5, 0.01))
    {
      const auto [surface, report] = oracle.run(cleaned(options, size));
      EXPECT_EQ(report.components, components) << describe(options);
      EXPECT_EQ(surface.removedComponents, 21 - components);
    }
  }
}

TEST(SmallComponents, OnlyThoseOfFewerSamplesGo)
{
  for (const float sign : {1.0F, -1.0F})
  {
    Grid<float> grid({9, 6, 6}, -sign);
    grid.at(2, 3, 3) = grid.at(3, 3, 3) = grid.at(4, 3, 3) = sign;
    EXPECT_EQ(clean(grid, 3), Counts(0, 1));
    EXPECT_EQ(clean(grid, 4), Counts(1, 0));
  }
}

TEST(SmallComponents, OnlyTheDiagonalsThatAreFinestEdgesJoin)
{
  Grid<float> joined({6, 6, 6}, -1);
  Grid<float> apart = joined;
  joined.at(2, 2, 2) = joined.at(3, 3, 3) = 1;
  apart.at(3, 2, 2) = apart.at(2, 3, 3) = 1;
  EXPECT_EQ(clean(joined, 2), Counts(0, 1));
  EXPECT_EQ(clean(apart, 2), Counts(2, 0));
}

TEST(SmallComponents, SpecksGoBeforeCavitiesAreCounted)
{
  // A cavity of 26 samples around a speck of one.
  const auto grid = sampled({9, 9, 9},
                            [](Double3 p)
                            {
                              const Double3 offset = p - Double3{4, 4, 4};
                              return dot(offset, offset) > 0 && dot(offset, offset) <= 3 ? -1 : 1;
                            });
  EXPECT_EQ(clean(grid, 27), Counts(1, 1));
  EXPECT_EQ(clean(grid, 28), Counts(2, 0));
}

TEST(SmallComponents, AMissingSampleJoinsNothingAndIsNoComponent)
{
  for (const float sign : {1.0F, -1.0F})
    for (const float missing :
         {std::numeric_limits<float>::quiet_NaN(), std::numeric_limits<float>::infinity()})
    {
      Grid<float> grid({9, 6, 6}, -sign);
      grid.at(2, 3, 3) = grid.at(4, 3, 3) = sign;
      grid.at(3, 3, 3) = grid.at(7, 1, 1) = missing;
      EXPECT_EQ(clean(grid, 2), Counts(2, 0));
    }
}

TEST(SmallComponents, ASizeAboveTheVolumesLeavesNoSurface)
{
  EXPECT_EQ(clean(ballField(), std::numeric_limits<std::int64_t>::max()), Counts(2, 0));
}

TEST(SmallComponents, MatchAFloodFillAlongRowsOfSeveralWords)
{
  forSeeds(8,
           [](std::uint64_t seed)
           {
             Grid<float> grid = noiseField({std::array{64, 57, 128, 141}[seed % 4], 4, 3}, seed);
             scatter(grid, std::numeric_limits<float>::quiet_NaN(), seed % 3 == 0 ? 0.05 : 0, seed);
             const SurfaceOracle oracle(grid.volume(), {seed % 8 < 4 ? 0.6 : -0.6}, 5);
             EXPECT_GT(oracle.full().surface.removedComponents, 0);
           });
}

TEST(SmallComponents, ThePromisesHoldForTheCleanedSurface)
{
  std::int64_t removed = 0;
  forSeeds(
      28,
      [&](std::uint64_t seed)
      {
        const HoledCase random = holedCase(seed, 800);
        SCOPED_TRACE(random.description);
        const std::int64_t size = std::array{2, 3, 8, 30, 200}[seed % 5];
        const Isovalues isovalues = seed % 3 == 1 ? Isovalues{-0.6, 0.6} : Isovalues{0};
        SurfaceOracle oracle(random.volume(), isovalues, size);
        removed += oracle.full().surface.removedComponents;
        const auto all = everyRefinement(isovalues, random.distance, random.field);
        for (const SurfaceOptions& options : all)
          oracle.run(cleaned(options, size));
        const TopologyOptions topology{seed % 2 == 0 ? Saturation::Optimal : Saturation::EnclosingInterval};
        oracle.run(keepingTopology(cleaned(byFieldValue(isovalues, hugeFieldTolerance), size), topology));
        oracle.run(capped(decimated(cleaned(all[seed / 4 % 4], size))));
      },
      28);
  EXPECT_GT(removed, 100);
}

} // namespace
} // namespace isodiamond
