#include "Core/Field/Normalised.h"
#include "Testing/Support/Assertions.h"
#include "Testing/Support/Random.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

template <class T>
class WideIntegers : public ::testing::Test
{
protected:
  using Limits = std::numeric_limits<T>;

  /// Those near the type's ends and near each power of two, and some others.
  static std::vector<T> values()
  {
    std::vector<T> values;
    Random random(1);
    for (int bit = 0; bit < 64; ++bit)
    {
      const std::uint64_t power = std::uint64_t{1} << bit;
      for (const std::uint64_t bits : {power - 1, power, power + 1, power + random.below(Limits::max() / 2)})
        values.insert(values.end(), {static_cast<T>(bits), static_cast<T>(~bits)});
    }
    return values;
  }
};

using WideTypes = ::testing::Types<std::int64_t, std::uint64_t>;
TYPED_TEST_SUITE(WideIntegers, WideTypes, );

TYPED_TEST(WideIntegers, AreHeldComparedAndSubtractedExactly)
{
  const std::vector<TypeParam> values = this->values();
  for (const TypeParam a : values)
  {
    ASSERT_EQ(static_cast<TypeParam>(Exact(a)), a);
    for (const TypeParam b : values)
    {
      ASSERT_TRUE((Exact(a) <=> Exact(b)) == (a <=> b)) << a << ", " << b;
      if (a < b)
        continue;
      const std::uint64_t gap = static_cast<std::uint64_t>(a) - static_cast<std::uint64_t>(b);
      ASSERT_EQ(static_cast<std::uint64_t>(Exact::difference(a, b)), gap) << a << ", " << b;
      ASSERT_DOUBLE_EQ(Exact(a) - Exact(b), static_cast<double>(gap)) << a << ", " << b;
      ASSERT_EQ(widthOf({b, a}).exponent, static_cast<int>(std::bit_width(gap))) << a << ", " << b;
    }
  }
}

TYPED_TEST(WideIntegers, EndBeforeTheDoubleThatTheirLargestRoundsTo)
{
  using Limits = TestFixture::Limits;
  constexpr SampleType type = sampleTypeOf<TypeParam>();
  const ExactRange all = valuesWithin(type, {-infinity, infinity});
  EXPECT_EQ(static_cast<TypeParam>(all.low), Limits::lowest());
  EXPECT_EQ(static_cast<TypeParam>(all.high), Limits::max());
  const auto past = static_cast<double>(Limits::max());
  EXPECT_TRUE(valuesWithin(type, {past, infinity}).empty());
  EXPECT_EQ(past - all.high, 1);
}

TYPED_TEST(WideIntegers, AFillValueAtTheEndHidesNoNeighbour)
{
  constexpr TypeParam most = TestFixture::Limits::max();
  const std::vector<TypeParam> values{most, most - 1, most - 2, most - 3};
  Volume volume;
  volume.size = {2, 2, 1};
  volume.components = {Samples::of(values.data())};
  volume.fillValue = static_cast<double>(most);
  const ExactRange range =
      Job::run<ExactRange>({}, [&](Job& job) { return Field(volume, job).range(job); }).value;
  EXPECT_EQ(static_cast<TypeParam>(range.low), most - 3);
  EXPECT_EQ(static_cast<TypeParam>(range.high), most - 1);
  EXPECT_EQ(Normalised<TypeParam>(range)(most - 2), 0.25F);
}

TEST(Normalised, DoublesOfAnyWidth)
{
  for (const double end : {0x1p-1074, 0x1p-1000, 1.0, 0x1p1000, 0x1p1023})
  {
    const Normalised<double> normalised({-end, end});
    EXPECT_EQ(normalised(-end), 0) << end;
    EXPECT_EQ(normalised(0.0), 0.25F) << end;
    EXPECT_EQ(normalised(end), 0.5F) << end;
  }
  constexpr double largest = std::numeric_limits<double>::max();
  EXPECT_EQ(Normalised<double>({-largest, largest})(largest), 1);
}

TEST(Normalised, AWidthJustBelowAPowerOfTwoIsRoundedTo64Bits)
{
  EXPECT_EQ(Normalised<float>({0x1p-64F, 1.0F})(1.0F), 1);
  EXPECT_EQ(Normalised<float>({0x1p-65F, 1.0F})(1.0F), 0.5F);
}

} // namespace
} // namespace isodiamond
