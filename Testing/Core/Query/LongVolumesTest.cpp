#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

class LongAxis : public ::testing::TestWithParam<int>
{
};

TEST_P(LongAxis, OfSeventyThousandSamplesIsRight)
{
  const int axis = GetParam();
  GridSize size{3, 3, 3};
  size[axis] = 70'001;
  // A wavy sheet across every 5,000 samples, and a speck in the last cell but one.
  const auto sheets = [&](Double3 p)
  {
    return std::abs(std::fmod(p[axis] + 0.3 * p[(axis + 1) % 3] * p[(axis + 2) % 3], 10'000) - 5'000) -
           2'500.4;
  };
  Grid<float> grid = sampled(size, sheets);
  Int3 speck{1, 1, 1};
  speck[axis] = 69'999;
  grid.at(speck.x, speck.y, speck.z) = -2'500;

  EXPECT_EQ(expectPromises(grid.volume(), {0}).components, 15);
}

TEST_P(LongAxis, TakesMemoryByTheBoxAndNotTheCube)
{
  GridSize size{3, 3, 3};
  size[GetParam()] = 70'001;
  Grid<std::uint8_t> grid(size);
  grid.values.back() = 1;
  Hierarchy hierarchy(grid.volume());
  for (const SurfaceOptions& options : everyRefinement({0.5}))
    EXPECT_EQ(query(hierarchy, grid.volume(), options).report.components, 1);
  // Loose enough for rows and bricks that are mostly padding.
  EXPECT_LE(hierarchy.tableBytes(), 64 * grid.values.size());
}

TEST_P(LongAxis, AnObjectOnTheLastSliceIsFound)
{
  const int axis = GetParam();
  for (const std::int64_t side : {17, 18, 34, 66})
  {
    GridSize size{9, 9, 9};
    size[axis] = side;
    Double3 centre{4, 4, 4};
    centre[axis] = static_cast<double>(side - 1);
    const auto grid = sampled<std::uint8_t>(size, [&](Double3 p)
                                            { return p[axis] == centre[axis] && length(p - centre) < 3; });
    const MeshReport report = expectPromises(grid.volume(), {0.5});
    EXPECT_EQ(report.components, 1);
    EXPECT_EQ(report.boundaryLoops, 1);
  }
}

INSTANTIATE_TEST_SUITE_P(, LongAxis, ::testing::Range(0, 3));

} // namespace
} // namespace isodiamond
