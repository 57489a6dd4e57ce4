// The options of topology, cleaning, caps and decimation: their arrays, their kept tables, and bad values.
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/QuerySets.h"

namespace isodiamond
{
namespace
{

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
