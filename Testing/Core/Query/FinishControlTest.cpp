// How queries run with topology, cleaning, caps and decimation: repeatably, from kept tables, and stoppably.
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Runs.h"

namespace isodiamond
{
namespace
{

constexpr TopologyOptions byArea{Saturation::Optimal, SimplificationWeight::SurfaceSize, 2};
constexpr TopologyOptions byInterval{Saturation::EnclosingInterval, SimplificationWeight::IntervalSize, 0.1};

/// Each refinement, with a mix of the finishing options.
std::vector<SurfaceOptions> everyFinish(const Isovalues& isovalues, double distance = 0.5, double field = 0.1)
{
  std::vector<SurfaceOptions> all = everyRefinement(isovalues, distance, field);
  all = {capped(all[0]), capped(decimated(keepingTopology(all[1]))),
         decimated(keepingTopology(all[2], byArea)), capped(keepingTopology(all[3], byInterval))};
  for (SurfaceOptions& options : all)
  {
    options = withEveryArray(cleaned(options, 2));
    options.distanceTolerance = distance;
    options.criticalPoints = true;
  }
  return all;
}

Grid<float> holedField(GridSize size)
{
  Grid<float> grid = smoothField(size, 1, 18);
  scatter(grid, 0.5, 0.004, 2);
  scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.001, 3);
  return grid;
}

class FinishRepeatable : public ::testing::Test
{
protected:
  /// On a volume of several bricks, and a sheared and mirrored one of bytes.
  [[nodiscard]] std::vector<Surface> surfaces(int threads) const
  {
    std::vector<Surface> all;
    const auto add = [&](const Volume& volume, const Isovalues& isovalues)
    {
      for (const SurfaceOptions& options : everyFinish(isovalues))
        all.push_back(Hierarchy(volume).isosurface(options, {threads, {}}).value);
    };
    add(floats_.volume(), {0});
    add(bytes_.volume(frameOf({1, 2, 3}, {1, 0, 0}, {0.9, 1, 0}, {-0.6, 1.3, -1})), {100, 140});
    return all;
  }

private:
  Grid<float> floats_ = holedField({70, 37, 19});
  Grid<std::uint8_t> bytes_ =
      mapped<std::uint8_t>(speckledField({19, 12, 13}, 1), [](float value) { return 128 + 120 * value; });
};

TEST_F(FinishRepeatable, OnAnyThreadsAndSimdTarget)
{
  expectRepeatable([&](int threads) { return surfaces(threads); });
}

TEST(FinishArrays, DoNotChangeTheMesh)
{
  const Grid<float> grid = holedField({19, 14, 13});
  for (SurfaceOptions options : everyFinish({0}))
  {
    auto [surface, report] = query(grid.volume(), options);
    EXPECT_EQ(std::ranges::count(surface.neighbors, -1), report.boundaryEdges);
    surface.normals = {};
    surface.neighbors = {};
    surface.offsets = {};
    surface.stencils = {};
    surface.criticalPoints = {};
    options.normals = options.neighbors = options.offsets = options.stencils = options.criticalPoints = false;
    EXPECT_TRUE(haveSameBytes(surface, query(grid.volume(), options).surface)) << describe(options);
  }
}

TEST(FinishReuse, ANewToleranceBuildsNoTable)
{
  const Grid<float> grid = holedField({19, 14, 13});
  const std::vector<SurfaceOptions> first = everyFinish({0, 0.2});
  const std::vector<SurfaceOptions> second = everyFinish({0, 0.2}, 2, 0.02);
  for (std::size_t i = 0; i < first.size(); ++i)
  {
    Hierarchy hierarchy(grid.volume());
    query(hierarchy, grid.volume(), first[i]);
    const std::size_t built = hierarchy.tablesBuilt();
    query(hierarchy, grid.volume(), second[i]);
    EXPECT_EQ(hierarchy.tablesBuilt(), built) << describe(second[i]);
  }
}

TEST(FinishReuse, EarlierQueriesLeaveNoTrace)
{
  const Grid<float> grid = holedField({14, 13, 12});
  forSeeds(2,
           [&](std::uint64_t seed)
           {
             Hierarchy hierarchy(grid.volume());
             Random random(seed);
             for (int step = 0; step < 24; ++step)
             {
               SurfaceOptions options =
                   everyFinish({step < 18 ? 0 : 0.1}, random.uniform(0.2, 2), 1)[random.below(4)];
               options.minimumComponentSize = std::array{0, 2, 9}[step / 4 % 3];
               options.topology.threshold *= static_cast<double>(random.below(3));
               EXPECT_TRUE(haveSameBytes(query(hierarchy, grid.volume(), options).surface,
                                         query(grid.volume(), options).surface))
                   << describe(options) << " at step " << step;
             }
           });
}

TEST(FinishProgress, RisesOnTheCallingThread)
{
  const Grid<float> grid = holedField({40, 37, 19});
  for (const SurfaceOptions& options : everyFinish({0, 0.1}))
  {
    SCOPED_TRACE(describe(options));
    expectRisingProgress([&](const Control& control)
                         { EXPECT_TRUE(Hierarchy(grid.volume()).isosurface(options, control).ok()); });
  }
}

TEST(FinishProgress, ACancelAtAnyPointLeavesTheHierarchyUsable)
{
  const Grid<float> grid = holedField({19, 12, 11});
  for (const SurfaceOptions& options : everyFinish({0}))
  {
    // One thread reports the same number of times on every run.
    int total = 0;
    const Surface expected = query(grid.volume(), options, {1, [&](double) { return ++total > 0; }}).surface;
    for (int stop = 0; stop < total; stop += 1 + total / 32)
    {
      SCOPED_TRACE(describe(options) + ", cancelled at report " + std::to_string(stop));
      Hierarchy hierarchy(grid.volume());
      int calls = 0;
      const Result<Surface> result =
          hierarchy.isosurface(options, {1, [&](double) { return calls++ != stop; }});
      EXPECT_EQ(result.status, Status::Cancelled);
      EXPECT_EQ(result.value.triangleCount() + result.value.pointCount(), 0U);
      EXPECT_TRUE(haveSameBytes(hierarchy.isosurface(options).value, expected));
    }
  }
}

TEST(FinishRefusal, OfANegativeOrNaNNumberLeavesTheHierarchyUsable)
{
  const Grid<float> grid = ballField();
  Hierarchy hierarchy(grid.volume());
  const auto expectRefused = [&](const SurfaceOptions& options, const std::string& word)
  {
    const Result<Surface> result = hierarchy.isosurface(options);
    EXPECT_EQ(result.status, Status::InvalidOption) << describe(options);
    EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
  };
  for (SurfaceOptions options : everyRefinement({0}))
  {
    expectRefused(cleaned(options, -1), "component size");
    EXPECT_GT(query(hierarchy, grid.volume(), options).report.triangles, 0);
    for (const double bad : {-0.5, std::numeric_limits<double>::quiet_NaN()})
    {
      options.distanceTolerance = 0.5;
      expectRefused(keepingTopology(options, {Saturation::Optimal, SimplificationWeight::FeatureSize, bad}),
                    "threshold");
      options.distanceTolerance = bad;
      expectRefused(decimated(options), "distance tolerance");
    }
  }
}

} // namespace
} // namespace isodiamond
