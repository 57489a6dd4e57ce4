#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Queries.h"

namespace isodiamond
{
namespace
{

TEST(Reuse, ANewToleranceBuildsNoTable)
{
  const Grid<float> grid = smoothField({35, 20, 18}, 1);
  Hierarchy hierarchy(grid.volume());
  EXPECT_EQ(hierarchy.tablesBuilt(), 0U);
  for (const SurfaceOptions& options : everyRefinement({0, 0.2}))
    query(hierarchy, grid.volume(), options);
  const std::size_t built = hierarchy.tablesBuilt();
  EXPECT_GT(built, 0U);
  for (const SurfaceOptions& options : everyRefinement({0.2, 0}, 2, 0.01))
    query(hierarchy, grid.volume(), withEveryArray(options));
  EXPECT_TRUE(hierarchy.range().ok());
  EXPECT_EQ(hierarchy.tablesBuilt(), built);
}

TEST(Reuse, ANewIsovalueKeepsTheVolumesTables)
{
  const Grid<float> grid = smoothField({35, 20, 18}, 1);
  Hierarchy hierarchy(grid.volume());
  query(hierarchy, grid.volume(), byFieldValue({0}, 0.05));
  const std::size_t first = hierarchy.tablesBuilt();
  query(hierarchy, grid.volume(), byFieldValue({0.1}, 0.05));
  EXPECT_LT(hierarchy.tablesBuilt() - first, first);
}

TEST(Reuse, EarlierQueriesLeaveNoTrace)
{
  forSeeds(4,
           [](std::uint64_t seed)
           {
             Grid<float> grid = smoothField({21, 34, 12}, seed);
             scatter(grid, std::numeric_limits<float>::quiet_NaN(), seed % 2 == 0 ? 0 : 0.01, seed);
             const std::array<Isovalues, 4> lists{{{0}, {0.1}, {0, 0.1}, {0, 1e-9}}};
             Hierarchy hierarchy(grid.volume());
             Random random(seed);
             for (int step = 0; step < 16; ++step)
             {
               const double scale = random.uniform(0.1, 3);
               const auto choices = everyRefinement(lists[random.below(4)], scale, scale / 20);
               const SurfaceOptions& options = choices[random.below(4)];
               EXPECT_TRUE(haveSameBytes(query(hierarchy, grid.volume(), options).surface,
                                         query(grid.volume(), options).surface))
                   << describe(options) << " at step " << step;
             }
           });
}

TEST(Reuse, MemoryDoesNotGrowWithTheIsovaluesTried)
{
  const Grid<float> grid = smoothField({35, 20, 18}, 1);
  Hierarchy hierarchy(grid.volume());
  const auto bytesAfter = [&](double isovalue)
  {
    for (const SurfaceOptions& options : everyRefinement({isovalue}))
      query(hierarchy, grid.volume(), options);
    return hierarchy.tableBytes();
  };
  const std::size_t before = bytesAfter(0);
  for (const double isovalue : {0.01, 0.02, 0.03})
    bytesAfter(isovalue);
  EXPECT_EQ(bytesAfter(0), before);
}

TEST(Reuse, FieldValueTablesTakeAtMostTwoBytesASample)
{
  const auto grid = mapped<std::uint8_t>(ballField({128, 128, 128}, {60, 60, 60}, 120),
                                         [](float value) { return value + 1; });
  Hierarchy hierarchy(grid.volume());
  EXPECT_GT(query(hierarchy, grid.volume(), byFieldValue({80.5}, 0.1)).report.triangles, 0);
  EXPECT_GT(hierarchy.tableBytes(), 0U);
  EXPECT_LE(hierarchy.tableBytes(), 2 * grid.values.size());
}

TEST(Reuse, AMovedHierarchyKeepsItsTables)
{
  const Grid<float> grid = ballField();
  Hierarchy first(grid.volume());
  const Surface expected = query(first, grid.volume(), byFieldValue({0}, 0.05)).surface;
  const std::size_t built = first.tablesBuilt();
  Hierarchy second(std::move(first));
  EXPECT_TRUE(haveSameBytes(query(second, grid.volume(), byFieldValue({0}, 0.05)).surface, expected));
  EXPECT_EQ(second.tablesBuilt(), built);
}

} // namespace
} // namespace isodiamond
