#include "Pipeline.h"

#include <cmath>
#include <limits>

namespace isodiamond
{
namespace
{

/// `high` in the ball and `low` around it.
template <class T>
Grid<T> maskOf(T low, T high)
{
  return mapped<T>(ballField(), [=](float value) { return value >= 0 ? high : low; });
}

template <class T>
void expectBall(const Grid<T>& grid, double isovalue, double leastCosine = 0.5)
{
  Pipeline run(imageOf(grid), {isovalue});
  for (const int refinement : {vtkDiamondHierarchy::DISTANCE, vtkDiamondHierarchy::FIELD_VALUE})
  {
    run->SetRefinement(refinement);
    const MeshReport report = run.expectSurface(grid.volume());
    expectSphere(report);
    EXPECT_NEAR(report.enclosedVolume, ballVolume, 0.45 * ballVolume);
    EXPECT_GT(worstNormal(run.mesh(), ballCentre), leastCosine);
  }
}

TEST(Ties, ABallThroughSamplesIsClosed)
{
  expectBall(sampled({17, 17, 17}, [](Double3 p) { return 25 - dot(p - ballCentre, p - ballCentre); }), 0);
}

TEST(Ties, APlaneThroughSamplesComesOnce)
{
  const Grid<float> ramp = rampField({17, 17, 17});
  Pipeline run(imageOf(ramp), {8});
  const MeshReport report = run.expectSurface(ramp.volume());
  EXPECT_EQ(report.components, 1);
  EXPECT_NEAR(report.area, 256, 1);
  EXPECT_NEAR(spanOf(run.mesh(), 0).first, 8, 0.002);
  EXPECT_NEAR(spanOf(run.mesh(), 0).second, 8, 0.002);
}

TEST(Ties, AConstantVolumeHasNoSurface)
{
  const auto image = imageOf(Grid<float>({17, 17, 17}, 3));
  Pipeline(image, {3}).expectNothing();
  Pipeline(image, {}).expectNothing();
}

TEST(Ties, AMaskIsClosedAtAHalfAndAtOne)
{
  expectBall(maskOf<std::uint8_t>(0, 1), 0.5);
  expectBall(maskOf<std::uint8_t>(0, 1), 1);
}

template <class T>
class EveryType : public testing::Test
{
};
using Types = testing::Types<char, signed char, unsigned char, short, unsigned short, int, unsigned, long,
                             unsigned long, long long, unsigned long long, float, double>;
TYPED_TEST_SUITE(EveryType, Types);

TYPED_TEST(EveryType, AtItsExtremes)
{
  using Limits = std::numeric_limits<TypeParam>;
  const auto low = static_cast<double>(Limits::lowest());
  const auto high = static_cast<double>(Limits::max());
  const Grid<TypeParam> mask = maskOf(Limits::lowest(), Limits::max());
  // Where the gradient overflows, a normal only has to point outward.
  expectBall(mask, low / 2 + high / 2, std::isfinite(high - low) ? 0.5 : 0);
  if constexpr (!std::is_same_v<TypeParam, double>)
    Pipeline(imageOf(mask), {2 * low - 1, 2 * high}).expectNothing();
}

TEST(Values, IntegersThatDoubleCannotTellApart)
{
  constexpr std::int64_t big = std::int64_t{1} << 62;
  expectBall(maskOf(big - 1, big + 1), 0x1p62);
  expectBall(maskOf(-big - 1, -big + 1), -0x1p62);
  constexpr std::uint64_t bigger = std::uint64_t{1} << 63;
  expectBall(maskOf(bigger - 1, bigger + 1), 0x1p63);
  Pipeline(imageOf(maskOf<std::uint64_t>(0, ~std::uint64_t{0})), {0x1p64}).expectNothing();
}

TEST(Values, TinyAndHugeFloats)
{
  for (const float scale : {1e-30F, 1e30F})
    expectBall(mapped<float>(ballField(), [scale](float value) { return (value + 1) * scale; }), scale);
}

TEST(Values, DoublesThatFloatCannotTellApart)
{
  expectBall(mapped<double>(ballField(), [](float value) { return 1 + value * 1e-12; }), 1);
}

TEST(Values, InterpolatedIntegersAreNotTruncated)
{
  const auto ramp = mapped<std::uint8_t>(rampField({5, 3, 3}), std::identity());
  const auto image = imageOf(ramp);
  image->GetPointData()->AddArray(arrayOf("triple", mapped<short>(ramp, [](int x) { return -3 * x; })));
  Pipeline run(image, {1.25});
  run.expectSurface(ramp.volume());
  EXPECT_EQ(spanOf(run.mesh(), 0), std::pair(1.25, 1.25));
  EXPECT_EQ(run.mesh()->GetPointData()->GetScalars()->GetComponent(0, 0), 1.25);
  EXPECT_EQ(run.mesh()->GetPointData()->GetArray("triple")->GetComponent(0, 0), -3.75);
}

} // namespace
} // namespace isodiamond
