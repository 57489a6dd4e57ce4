#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"

#include <numbers>

namespace isodiamond
{
namespace
{

using Kind = CriticalPoint::Kind;
using Weight = SimplificationWeight;
using std::numbers::sqrt2;
using std::numbers::sqrt3;

constexpr std::array weights{Weight::IntervalSize, Weight::IntervalTimesGradient, Weight::SurfaceSize,
                             Weight::FeatureSize};

SurfaceOptions listing(double isovalue, const TopologyOptions& topology = {},
                       double field = hugeFieldTolerance)
{
  SurfaceOptions options = keepingTopology(byFieldValue({isovalue}, field), topology);
  options.criticalPoints = true;
  return options;
}

/// -1, but for 3 at `peak`, and -5 in a far corner, which makes the range 8.
Grid<float> peakField(Int3 peak)
{
  Grid<float> grid({9, 9, 9}, -1);
  grid.at(0, 0, 0) = -5;
  grid.at(peak.x, peak.y, peak.z) = 3;
  return grid;
}

std::optional<CriticalPoint> pointAt(const Grid<float>& grid, double isovalue, Double3 position)
{
  const Surface surface = query(grid.volume(), listing(isovalue)).surface;
  const auto found = std::ranges::find(surface.criticalPoints, position, &CriticalPoint::position);
  return found != surface.criticalPoints.end() ? std::optional(*found) : std::nullopt;
}

void expectPoint(const std::optional<CriticalPoint>& point, Kind kind, double low, double high)
{
  ASSERT_TRUE(point);
  EXPECT_EQ(point->kind, kind);
  EXPECT_EQ(point->low, low);
  EXPECT_EQ(point->high, high);
}

/// At isovalue 0 the surface is the peak's diamond, shrunk to 3/4. The interval is half the range, and the
/// field falls by that from the centre to the diamond's faces.
struct Peak
{
  Int3 position;
  double nearestFace;
  double diamondArea;
  double spine;

  [[nodiscard]] std::array<double, 4> weights() const
  {
    return {0.5, 0.5 * 0.5 / nearestFace, diamondArea * 9 / 16, spine * 3 / 4};
  }
};

/// The centres of an edge, of a face, of a cube, and of an edge twice as long.
constexpr std::array peaks{Peak{{3, 4, 4}, 1 / sqrt2, 8 * sqrt2, 2},
                           Peak{{3, 3, 4}, 1 / sqrt2, 8 * sqrt2, 2 * sqrt2},
                           Peak{{3, 3, 3}, 1, 24, 2 * sqrt3}, Peak{{2, 4, 4}, sqrt2, 32 * sqrt2, 4}};

TEST(CriticalPoints, APeakIsAMaximumAndAPitAMinimumOfKnownWeight)
{
  // Weights are in voxels, so a mirrored and scaled frame moves only the position.
  const Frame frame = frameOf({10, 20, 30}, {-2, 0, 0}, {0, 2, 0}, {0, 0, 2});
  for (const Peak& peak : peaks)
    for (const float sign : {1.0F, -1.0F})
      for (std::size_t i = 0; i < weights.size(); ++i)
      {
        const auto grid =
            mapped<float>(peakField(peak.position), [&](float value) { return 7 + sign * value; });
        const SurfaceOptions options = listing(7, {Saturation::Optimal, weights[i], 0});
        SCOPED_TRACE(describe(options) + ", spine " + std::to_string(peak.spine));
        const Surface surface = query(grid.volume(frame), options).surface;
        ASSERT_EQ(surface.criticalPoints.size(), 1U);
        const CriticalPoint& point = surface.criticalPoints[0];
        expectPoint(point, sign > 0 ? Kind::Maximum : Kind::Minimum, sign > 0 ? 6 : 4, sign > 0 ? 10 : 8);
        const auto [x, y, z] = peak.position.as<double>();
        EXPECT_EQ(point.position, (Double3{10 - 2 * x, 20 + 2 * y, 30 + 2 * z}));
        EXPECT_EQ(point.isovalue, 7);
        EXPECT_NEAR(point.weight, peak.weights()[i], 1e-12);
        EXPECT_TRUE(point.kept);
      }
}

TEST(CriticalPoints, TheGapBetweenTwoPeaksIsASaddle)
{
  Grid<float> grid = peakField({2, 4, 4});
  grid.at(4, 4, 4) = 3;
  expectPoint(pointAt(grid, 0, {3, 4, 4}), Kind::Saddle, -1, 3);
  expectPoint(pointAt(grid, 0, {4, 4, 4}), Kind::Maximum, -1, 3);
  EXPECT_EQ(query(grid.volume(), listing(0)).surface.criticalPoints.size(), 2U);
}

TEST(CriticalPoints, TheRingsValuesCutTheIntervals)
{
  // The peak joins two opposite vertices of its ring up to 1, hangs on one of them up to 2, and then is
  // alone.
  Grid<float> grid = peakField({3, 4, 4});
  grid.at(3, 5, 4) = 1;
  grid.at(3, 3, 4) = 2;
  for (const double isovalue : {-0.5, 1.0})
    expectPoint(pointAt(grid, isovalue, {3, 4, 4}), Kind::Saddle, -1, 1);
  for (const double isovalue : {2.5, 3.0})
    expectPoint(pointAt(grid, isovalue, {3, 4, 4}), Kind::Maximum, 2, 3);
  for (const double isovalue : {-1.0, 1.5, 2.0, 3.5})
    EXPECT_FALSE(pointAt(grid, isovalue, {3, 4, 4})) << isovalue;
}

TEST(CriticalPoints, APeakInAWallIsAMaximum)
{
  for (const Int3 position : {Int3{3, 8, 4}, Int3{5, 5, 0}, Int3{3, 8, 8}})
    expectPoint(pointAt(peakField(position), 0, position.as<double>()), Kind::Maximum, -1, 3);
}

TEST(CriticalPoints, OneThatWeighsLessThanTheThresholdGoesUnlessTheToleranceNeedsIt)
{
  const Grid<float> grid = peakField(peaks[0].position);
  for (const Saturation saturation : {Saturation::Optimal, Saturation::EnclosingInterval})
  {
    const auto expectKept = [&](Weight weight, double threshold, double field, bool kept)
    {
      const SurfaceOptions options = listing(0, {saturation, weight, threshold}, field);
      SCOPED_TRACE(describe(options));
      const auto [surface, report] = query(grid.volume(), options);
      ASSERT_EQ(surface.criticalPoints.size(), 1U);
      EXPECT_EQ(surface.criticalPoints[0].kept, kept);
      EXPECT_EQ(report.components, kept ? 1 : 0);
    };
    for (std::size_t i = 0; i < weights.size(); ++i)
    {
      expectKept(weights[i], 0.999 * peaks[0].weights()[i], hugeFieldTolerance, true);
      expectKept(weights[i], 1.001 * peaks[0].weights()[i], hugeFieldTolerance, false);
      expectKept(weights[i], std::numeric_limits<double>::infinity(), 0.1, true);
    }
    expectKept(Weight::IntervalSize, 0.5, hugeFieldTolerance, true);
    expectKept(Weight::None, 1e9, hugeFieldTolerance, true);
  }
}

TEST(CriticalPoints, ARemovedSpeckHasNone)
{
  const Grid<float> grid = peakField({3, 4, 4});
  EXPECT_TRUE(query(grid.volume(), cleaned(listing(0), 2)).surface.criticalPoints.empty());
}

TEST(CriticalPoints, OfRandomFieldsHoldTheirIsovalueAndAreKeptByWeight)
{
  std::size_t seen = 0;
  forSeeds(
      56,
      [&](std::uint64_t seed)
      {
        const HoledCase random = holedCase(seed, 800);
        const auto saturation = seed % 2 == 0 ? Saturation::Optimal : Saturation::EnclosingInterval;
        SurfaceOptions options = listing(0, {saturation, weights[seed / 4 % 4], 0.2});
        options.isovalues = {0.25, 0};
        options.minimumComponentSize = seed % 5 == 0 ? 4 : 0;
        SCOPED_TRACE(random.description + ", " + describe(options));
        const Surface surface = query(random.volume(), options).surface;
        EXPECT_TRUE(std::ranges::is_sorted(surface.criticalPoints, {}, &CriticalPoint::isovalue));
        for (const CriticalPoint& point : surface.criticalPoints)
        {
          ASSERT_LT(point.low, point.isovalue);
          ASSERT_GE(point.high, point.isovalue);
          ASSERT_TRUE(point.weight >= 0 && std::isfinite(point.weight)) << point.weight;
          ASSERT_TRUE(point.kept || point.weight < 0.2) << point.weight;
        }
        seen += surface.criticalPoints.size();
      },
      56);
  EXPECT_GT(seen, 1000U);
}

} // namespace
} // namespace isodiamond
