#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

TEST(Progress, RisesOnTheCallingThread)
{
  const Grid<float> grid = smoothField({70, 40, 37}, 1, 20);
  for (const SurfaceOptions& options : everyRefinement({0, 0.1}))
  {
    SCOPED_TRACE(describe(options));
    Surface surface;
    expectRisingProgress([&](const Control& control)
                         { surface = query(grid.volume(), options, control).surface; });
    EXPECT_TRUE(haveSameBytes(surface, query(grid.volume(), options).surface));
  }
}

TEST(Progress, ACancelAtAnyPointLeavesTheHierarchyUsable)
{
  Grid<float> grid = smoothField({35, 20, 18}, 2, 14);
  scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.002, 2);
  for (const SurfaceOptions& plain : everyRefinement({0, 0.1}))
  {
    const SurfaceOptions options = withEveryArray(plain);
    // One thread reports the same number of times on every run.
    int total = 0;
    const Surface expected = query(grid.volume(), options, {1, [&](double) { return ++total > 0; }}).surface;
    for (int stop = 0; stop < total; stop += 1 + total / 24)
    {
      SCOPED_TRACE(describe(options) + ", cancelled at report " + std::to_string(stop));
      Hierarchy hierarchy(grid.volume());
      int calls = 0;
      const Result<Surface> result =
          hierarchy.isosurface(options, {1, [&](double) { return calls++ != stop; }});
      EXPECT_EQ(result.status, Status::Cancelled);
      EXPECT_FALSE(result.message.empty());
      EXPECT_EQ(result.value.triangleCount() + result.value.pointCount(), 0U);
      EXPECT_TRUE(haveSameBytes(query(hierarchy, grid.volume(), options).surface, expected));
    }
  }
}

TEST(Progress, ACancelStopsEveryThread)
{
  const Grid<float> grid = smoothField({70, 40, 37}, 1, 20);
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    Hierarchy hierarchy(grid.volume());
    EXPECT_EQ(hierarchy.isosurface(options, {4, [](double fraction) { return fraction < 0.3; }}).status,
              Status::Cancelled);
    EXPECT_TRUE(haveSameBytes(query(hierarchy, grid.volume(), options).surface,
                              query(grid.volume(), options).surface));
  }
}

TEST(Progress, TheRangeCanBeCancelled)
{
  const Grid<float> grid = ballField();
  Hierarchy hierarchy(grid.volume());
  EXPECT_EQ(hierarchy.range({1, [](double) { return false; }}).status, Status::Cancelled);
  EXPECT_EQ(hierarchy.range().value.high, grid.at(8, 8, 8));
}

} // namespace
} // namespace isodiamond
