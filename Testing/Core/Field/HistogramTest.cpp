#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Spread.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

template <class T>
std::optional<double> thresholdOf(const Grid<T>& grid)
{
  return Hierarchy(grid.volume()).histogram(Histogram::usualDraws).value.threshold();
}

/// A ball around 300 in a background around 280.
Grid<float> noisyBall(GridSize size)
{
  Grid<float> grid = noiseField(size, 1);
  const Grid<float> ball = ballField(size);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    grid.values[i] = 3 * grid.values[i] + (ball.values[i] > 0 ? 300.0F : 280.0F);
  return grid;
}

TEST(Histogram, OneHotSampleDoesNotDecideTheThreshold)
{
  Grid<float> grid = noisyBall({17, 17, 17});
  EXPECT_NEAR(thresholdOf(grid).value_or(0), 290, 1);
  grid.at(1, 1, 1) = 1e30F;
  grid.at(2, 1, 1) = -1e6F;
  grid.at(3, 1, 1) = std::numeric_limits<float>::quiet_NaN();
  EXPECT_NEAR(thresholdOf(grid).value_or(0), 290, 1);
}

TEST(Histogram, AMaskIsPartedInTheMiddleAndAConstantNotAtAll)
{
  Grid<std::uint8_t> mask({9, 9, 9}, 0);
  EXPECT_EQ(thresholdOf(mask), std::nullopt);
  mask.at(4, 4, 4) = 255;
  EXPECT_EQ(thresholdOf(mask), 127.5);
  EXPECT_EQ(thresholdOf(mapped<double>(ballField(), [](float value) { return value > 0 ? 1e308 : -1e308; })),
            0);
}

TEST(Histogram, SlabsDrawWhatTheWholeVolumeDoes)
{
  const Grid<float> grid = smoothField({60, 60, 70}, 2);
  const Volume volume = grid.volume();
  SpreadVolume(volume, Spread::slabs(1))
      .inEach(
          [&](PiecedVolume& slabs, int) {
            EXPECT_EQ(slabs.histogram(Histogram::usualDraws).value.threshold().value_or(9),
                      thresholdOf(grid));
          });
}

} // namespace
} // namespace isodiamond
