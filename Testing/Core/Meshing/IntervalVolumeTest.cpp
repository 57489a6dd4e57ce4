#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidOracle.h"

#include <cmath>

namespace isodiamond
{
namespace
{

class IntervalVolume : public ::testing::TestWithParam<Dimensions>
{
protected:
  /// The first axis' index, on five samples a side.
  template <class T>
  static Grid<T> ramp()
  {
    return sampled<T>(GetParam().size(5, 5, 5), [](Double3 p) { return GetParam().own(p).x; });
  }

  /// The size of the ramp's section.
  static double section() { return GetParam().is2D() ? 4 : 16; }

  static void expectSize(const Volume& volume, ValueRange interval, double size, double slack)
  {
    for (const IntervalOptions& options : everyBand(interval))
      EXPECT_NEAR(oracle(volume, options).report.size, size, slack) << describe(options);
  }
};

TEST_P(IntervalVolume, KeepsThePromisesOnRandomFields)
{
  forFramedCases(GetParam(), 39,
                 [](const FramedCase& random)
                 {
                   for (const IntervalOptions& options :
                        everyBand(random.interval, random.data.distance, random.data.field))
                     oracle(random.volume(), options);
                 });
}

TEST_P(IntervalVolume, AnUpperEndOfZeroSelectsAsAnyOtherDoes)
{
  const auto maskFrom = [](int background)
  {
    return sampled<std::uint8_t>(
        GetParam().size(21, 19, 17),
        [&](Double3 p)
        {
          const Double3 q = GetParam().own(p);
          return background + int{std::sin(0.6 * q.x) + std::sin(0.5 * q.y) + std::sin(0.4 * q.z) > 0.3};
        });
  };
  const Grid<std::uint8_t> zeros = maskFrom(0);
  const Grid<std::uint8_t> ones = maskFrom(1);
  IntervalOptions options;
  options.distanceTolerance = 0.8;
  options.layout = {Precision::Automatic, true, true, true};
  options.interval = {0, 0};
  const std::size_t atZero = oracle(zeros.volume(), options).solid.pointCount();
  options.interval = {1, 1};
  EXPECT_EQ(atZero, oracle(ones.volume(), options).solid.pointCount());
}

TEST_P(IntervalVolume, KeepsTheTopologyOfBothSurfaces)
{
  forFramedCases(GetParam(), 21,
                 [](const FramedCase& random)
                 {
                   for (IntervalOptions options :
                        {bandByDistance(random.interval, 1000), bandByFieldValue(random.interval, 2)})
                   {
                     options.preserveTopology = true;
                     oracle(random.volume(), options);
                   }
                 });
}

TEST_P(IntervalVolume, KeepsThePromisesWithoutSmallComponents)
{
  std::int64_t removed = 0;
  forFramedCases(GetParam(), 21,
                 [&](const FramedCase& random)
                 {
                   for (IntervalOptions options :
                        everyBand(random.interval, random.data.distance, random.data.field))
                   {
                     options.minimumComponentSize = random.data.distance < 1 ? 4 : 40;
                     options.preserveTopology = random.data.field > 0.05;
                     removed += oracle(random.volume(), options).solid.removedComponents;
                   }
                 });
  EXPECT_GT(removed, 0);
}

TEST_P(IntervalVolume, LosesASpeckUnlessTopologyIsKeptAndItIsLargeEnough)
{
  const auto grid = sampled(GetParam().size(17, 17, 17),
                            [](Double3 p) {
                              return GetParam().own(p) == Double3{5, 7, GetParam().is2D() ? 0.0 : 3.0};
                            });
  IntervalOptions options = bandByFieldValue({0.25, 0.75}, 2);
  EXPECT_EQ(oracle(grid.volume(), options).report.components, 0);
  options.preserveTopology = true;
  EXPECT_EQ(oracle(grid.volume(), options).report.components, 1);
  options.minimumComponentSize = 2;
  const CheckedSolid clean = oracle(grid.volume(), options);
  EXPECT_EQ(clean.report.components, 0);
  EXPECT_EQ(clean.solid.removedComponents, 2);
}

TEST_P(IntervalVolume, WithBothEndsInOneCellIsExactForBytesAndFloats)
{
  const auto bytes = ramp<std::uint8_t>();
  const auto floats = ramp<float>();
  expectSize(bytes.volume(), {1.25, 1.75}, section() / 2, 1e-12);
  expectSize(floats.volume(), {1.25, 1.75}, section() / 2, 1e-12);
}

TEST_P(IntervalVolume, WithSamplesAtBothEndsIsWithinAPercent)
{
  const auto grid =
      sampled<std::uint8_t>(GetParam().size(5, 5, 5), [](Double3 p) { return p.x + p.y + p.z; });
  const double size = GetParam().is2D() ? 8 : 128.0 / 3;
  expectSize(grid.volume(), {4, 8}, size, size / 100);
}

TEST_P(IntervalVolume, WithEqualEndsHoldsThePlateau)
{
  const auto grid = sampled<std::int16_t>(GetParam().size(9, 5, 5),
                                          [](Double3 p) { return std::floor(GetParam().own(p).x / 3); });
  expectSize(grid.volume(), {1, 1}, 2 * section(), section() * 4 / 512);
}

TEST_P(IntervalVolume, WithAnEndBeyondTheDataIsASolid)
{
  const auto grid = ramp<std::uint8_t>();
  for (const double far : {300.0, 1e20, infinity})
  {
    expectSize(grid.volume(), {2.5, far}, 1.5 * section(), 1e-12);
    expectSize(grid.volume(), {-far, 2.5}, 2.5 * section(), 1e-12);
    expectSize(grid.volume(), {-far, far}, 4 * section(), 1e-12);
  }
  expectSize(grid.volume(), {0, 4}, 4 * section(), 1e-12);
}

TEST_P(IntervalVolume, BesideTheDataIsEmpty)
{
  const auto grid = ramp<float>();
  const Grid<float> missing(grid.size, std::numeric_limits<float>::quiet_NaN());
  for (const ValueRange interval : {ValueRange{5, 6}, {-2, -1}, {infinity, infinity}, {-infinity, -infinity}})
    for (const IntervalOptions& options : everyBand(interval))
      EXPECT_EQ(query(grid.volume(), options).report.points, 0) << describe(options);
  for (const IntervalOptions& options : everyBand({-infinity, infinity}))
    EXPECT_EQ(query(missing.volume(), options).report.points, 0) << describe(options);
}

TEST_P(IntervalVolume, OfAConstantFieldIsTheBox)
{
  const Grid<float> grid(GetParam().size(7, 5, 5), 3);
  expectSize(grid.volume(), {3, 3}, 6 * section(), 1e-12);
}

TEST_P(IntervalVolume, AdjacentBandsAddUp)
{
  forFramedCases(GetParam(), 7,
                 [](const FramedCase& random)
                 {
                   // Crossings that are within 1/512 of an edge of each other are pushed apart, so the values
                   // are spread, and the ends far from them.
                   const auto grid =
                       mapped<float>(random.data.grid, [](float value)
                                     { return std::round(4 * std::clamp(value, -2.0F, 2.0F)); });
                   const auto sizeOf = [&](double low, double high) {
                     return query(grid.volume(random.frame), fullBand({low, high})).report.size;
                   };
                   const double joint = sizeOf(-1.5, 1.75);
                   EXPECT_NEAR(sizeOf(-1.5, 0.25) + sizeOf(0.25, 1.75), joint, 1e-6 * joint);
                 });
}

TEST_P(IntervalVolume, IsCoarseWhereTheFieldAllows)
{
  const auto grid = sampled(GetParam().size(33, 30, 27), [](Double3 p) { return GetParam().own(p).x; });
  const std::int64_t full = query(grid.volume(), fullBand({4.5, 27.5})).report.cells;
  for (const IntervalOptions& options :
       {bandByDistance({4.5, 27.5}, 0.5), bandByFieldValue({4.5, 27.5}, 0.01)})
    EXPECT_LT(oracle(grid.volume(), options).report.cells, full / 4) << describe(options);
}

TEST_P(IntervalVolume, TakesADistanceInTheWorld)
{
  const auto grid = smoothField(GetParam().size(17, 17, 17), 1);
  const Volume volume = grid.volume(frameOf({}, {4, 0, 0}, {0, 4, 0}, {0, 0, 4}));
  IntervalOptions options = bandByDistance({-0.1, 0.1}, 1);
  options.distanceUnit = DistanceUnit::World;
  Solid inVoxels = query(volume, bandByDistance({-0.1, 0.1}, 0.25)).solid;
  inVoxels.distanceBound *= 4;
  EXPECT_TRUE(haveSameBytes(oracle(volume, options).solid, inVoxels));
}

TEST_P(IntervalVolume, WorksOnALongThinBox)
{
  const auto grid = smoothField(GetParam().size(1201, 3, 2), 1, 60);
  for (const IntervalOptions& options : everyBand({-0.1, 0.1}))
    EXPECT_GT(oracle(grid.volume(), options).report.cells, 0);
}

INSTANTIATE_TEST_SUITE_P(In, IntervalVolume, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
