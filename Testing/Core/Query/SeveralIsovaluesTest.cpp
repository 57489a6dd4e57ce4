#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

namespace isodiamond
{
namespace
{

TEST(SeveralIsovalues, KeepThePromises)
{
  forSeeds(14,
           [](std::uint64_t seed)
           {
             RandomCase random = randomCase(seed, 2000);
             SCOPED_TRACE(random.description);
             if (seed % 3 == 2)
               scatter(random.grid, std::numeric_limits<float>::quiet_NaN(), 0.02, seed);
             expectPromises(random.grid.volume(), {0.25, -0.1, 0}, random.distance, random.field);
           });
}

TEST(SeveralIsovalues, CloseOnesStayApart)
{
  forSeeds(7,
           [](std::uint64_t seed)
           {
             const RandomCase random = randomCase(seed, 1000);
             SCOPED_TRACE(random.description);
             expectPromises(random.grid.volume(), {-1e-9, 0, 1e-30, 1e-6}, random.distance, random.field);
           });
}

TEST(SeveralIsovalues, OnAMaskAreNestedInOrder)
{
  const auto mask = mapped<std::uint8_t>(ballField(), [](float value) { return value > 0; });
  const Isovalues isovalues{1e-9, 1e-4, 0.5, 0.5 + 1e-12, 0.9999, 1};
  SurfaceOracle oracle(mask.volume(), isovalues);
  for (const SurfaceOptions& options : everyRefinement(isovalues))
    EXPECT_EQ(oracle.run(options).report.components, std::ssize(isovalues));

  const Surface& full = oracle.full().surface;
  for (std::size_t part = 1; part < full.parts.size(); ++part)
    EXPECT_LT(validate(viewOf(full, part)).enclosedVolume, validate(viewOf(full, part - 1)).enclosedVolume);
}

TEST(SeveralIsovalues, HundredsOnOneEdgeStayApart)
{
  Grid<std::uint8_t> grid({40, 3, 3});
  grid.at(38, 1, 1) = 1;
  Isovalues isovalues;
  for (int i = 0; i < 300; ++i)
    isovalues.push_back(1 - i * 1e-9);
  for (const SurfaceOptions& options : everyRefinement(isovalues))
    EXPECT_EQ(query(grid.volume(), options).report.components, 300);
}

TEST(SeveralIsovalues, OrderAndRepeatsDoNotMatter)
{
  const Grid<float> grid = ballField();
  for (SurfaceOptions options : everyRefinement({-1, 0, 2, 99}))
  {
    const Surface expected = query(grid.volume(), options).surface;
    options.isovalues = {2, 99, -1, 2, 0, -1};
    EXPECT_TRUE(haveSameBytes(query(grid.volume(), options).surface, expected));
    ASSERT_EQ(expected.parts.size(), 4U);
    EXPECT_EQ(expected.parts.back().triangles, 0);
  }
}

TEST(SeveralIsovalues, NoneGivesAnEmptyMesh)
{
  const Grid<float> grid = ballField();
  for (const SurfaceOptions& options : everyRefinement({}))
    EXPECT_EQ(query(grid.volume(), withEveryArray(options)).report.triangles, 0);
}

} // namespace
} // namespace isodiamond
