#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

/// Whole numbers from -4 to 4 at most, in rows longer than the widest vector of bytes.
Grid<float> levels()
{
  return mapped<float>(terracedField({67, 6, 5}, 1), [](float value) { return 4 * value; });
}

template <class T>
class EveryType : public ::testing::Test
{
};

using Types = ::testing::Types<std::int8_t, std::uint8_t, std::int16_t, std::uint16_t, std::int32_t,
                               std::uint32_t, std::int64_t, std::uint64_t, float, double>;
TYPED_TEST_SUITE(EveryType, Types, );

TYPED_TEST(EveryType, GivesTheSameSurface)
{
  const double offset = std::is_signed_v<TypeParam> ? -1 : 127;
  const Grid<float> plain = levels();
  const auto grid = mapped<TypeParam>(plain, [&](float value) { return value + offset; });
  for (const double isovalue : {0.0, 0.25})
    expectPromisesLike(grid.volume(), isovalue + offset, plain.volume(), isovalue);
}

TYPED_TEST(EveryType, IsReadWithAStride)
{
  const auto grid = mapped<TypeParam>(levels(), [](float value) { return value + 10; });
  std::vector<TypeParam> interleaved(3 * grid.values.size(), 99);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    interleaved[3 * i + 2] = grid.values[i];
  Volume strided = grid.volume();
  strided.components = {Samples::of(interleaved.data() + 2, 3)};
  for (const SurfaceOptions& options : everyRefinement({10.5}))
    EXPECT_TRUE(haveSameBytes(query(strided, options).surface, query(grid.volume(), options).surface));
}

TYPED_TEST(EveryType, SpansItsWholeRange)
{
  using Limits = std::numeric_limits<TypeParam>;
  const auto mask = mapped<float>(levels(), [](float value) { return value > 0; });
  const auto grid =
      mapped<TypeParam>(mask, [](float value) { return value > 0 ? Limits::max() : Limits::lowest(); });
  const auto low = static_cast<double>(Limits::lowest());
  const auto high = static_cast<double>(Limits::max());
  expectPromisesLike(grid.volume(), low / 2 + high / 2, mask.volume(), 0.5);

  const Result<ValueRange> range = Hierarchy(grid.volume()).range();
  EXPECT_EQ(range.value.low, low);
  EXPECT_EQ(range.value.high, high);
}

TYPED_TEST(EveryType, HasNoSurfaceAtOrBeyondItsEnds)
{
  using Limits = std::numeric_limits<TypeParam>;
  const auto grid =
      mapped<TypeParam>(levels(), [](float value) { return value > 0 ? Limits::max() : Limits::lowest(); });
  constexpr double largest = std::numeric_limits<double>::max();
  Isovalues isovalues{static_cast<double>(Limits::lowest()), -largest};
  if (!std::is_same_v<TypeParam, double>)
    isovalues.insert(isovalues.end(), {std::nextafter(static_cast<double>(Limits::max()), largest), largest});
  // As a double, the largest 64-bit integer rounds up, past every sample.
  if (Limits::digits > 53)
    isovalues.push_back(static_cast<double>(Limits::max()));
  for (const SurfaceOptions& options : everyRefinement(isovalues))
    EXPECT_EQ(query(grid.volume(), options).report.triangles, 0);
}

/// Samples that differ by ones around `middle`, which a double must hold exactly.
template <class T>
void expectExactAround(T middle)
{
  SCOPED_TRACE(middle);
  const Grid<float> plain = levels();
  const auto grid =
      mapped<T>(plain, [&](float value) { return middle + static_cast<T>(static_cast<int>(value)); });
  expectPromisesLike(grid.volume(), static_cast<double>(middle), plain.volume(), 0);
}

TEST(ExtremeValues, IntegersBeyondFloatsPrecision)
{
  expectExactAround(std::numeric_limits<std::int32_t>::max() - 4);
  expectExactAround(std::numeric_limits<std::int32_t>::min() + 4);
  expectExactAround(std::numeric_limits<std::uint32_t>::max() - 4);
}

TEST(ExtremeValues, IntegersBeyondDoublesPrecision)
{
  expectExactAround(std::numeric_limits<std::int64_t>::max() - 1023);
  expectExactAround(std::numeric_limits<std::int64_t>::min() + 1024);
  expectExactAround(std::numeric_limits<std::uint64_t>::max() - 2047);
}

TEST(ExtremeValues, TinyAndHugeFloats)
{
  const Grid<float> plain = levels();
  for (const double scale : {0x1p-140, 0x1p-100, 0x1p100, 0x1p125})
  {
    SCOPED_TRACE(scale);
    const auto grid = mapped<float>(plain, [&](float value) { return value * scale; });
    expectPromisesLike(grid.volume(), scale / 4, plain.volume(), 0.25);
  }
}

TEST(ExtremeValues, DoublesBeyondFloatsRange)
{
  const Grid<float> plain = levels();
  for (const double scale : {1e-300, 1e300})
  {
    SCOPED_TRACE(scale);
    const auto grid = mapped<double>(plain, [&](float value) { return value * scale; });
    expectPromisesLike(grid.volume(), scale / 4, plain.volume(), 0.25);
  }
}

TEST(ExtremeValues, DoublesBeyondFloatsPrecision)
{
  const Grid<float> plain = levels();
  const auto grid = mapped<double>(plain, [](float value) { return 1 + value * 0x1p-45; });
  expectPromisesLike(grid.volume(), 1 + 0x1p-47, plain.volume(), 0.25);
}

TEST(ExtremeValues, AnIsovalueBetweenTwoFloats)
{
  const Grid<float> plain = levels();
  const auto grid = mapped<float>(plain, [](float value) { return 1.5 + value * 0x1p-23; });
  for (const double isovalue : {0.25, -0.25})
    expectPromisesLike(grid.volume(), 1.5 + isovalue * 0x1p-23, plain.volume(), isovalue);
}

TEST(Magnitude, OfSeveralComponentsIsTheField)
{
  const GridSize size{19, 17, 17};
  std::vector<std::int16_t> interleaved;
  std::array<Grid<std::int16_t>, 3> separate;
  for (int axis = 0; axis < 3; ++axis)
    separate[axis] = sampled<std::int16_t>(size, [&](Double3 p) { return 3000 * (p[axis] - 8); });
  for (std::size_t i = 0; i < separate[0].values.size(); ++i)
    interleaved.insert(interleaved.end(),
                       {separate[0].values[i], separate[1].values[i], separate[2].values[i]});

  Volume byComponent = separate[0].volume();
  Volume byTuple = byComponent;
  byComponent.components.clear();
  byTuple.components.clear();
  for (int axis = 0; axis < 3; ++axis)
  {
    byComponent.components.push_back(Samples::of(separate[axis].values.data()));
    byTuple.components.push_back(Samples::of(interleaved.data() + axis, 3));
  }
  for (const Volume& volume : {byComponent, byTuple})
  {
    // The lower values are within, so the ball faces inward.
    EXPECT_NEAR(expectPromises(volume, {3000 * 5.3}).enclosedVolume, -623.6, 20);
  }
}

TEST(Magnitude, NeitherOverflowsNorUnderflows)
{
  const auto plain = mapped<float>(levels(), [](float value) { return value + 5; });
  for (const double scale : {0x1p-100, 0x1p100})
  {
    SCOPED_TRACE(scale);
    const auto first = mapped<float>(plain, [&](float value) { return 3 * scale * value; });
    const auto second = mapped<float>(plain, [&](float value) { return -4 * scale * value; });
    Volume volume = first.volume();
    volume.components.push_back(Samples::of(second.values.data()));
    expectPromisesLike(volume, 5 * scale * 5.25, plain.volume(), 5.25);
  }
}

TEST(Magnitude, OfDoublesWhoseSquaresAreOutOfRange)
{
  for (const double scale : {0x1p-1074, 0x1p-600, 0x1p600, 0x1p1021})
  {
    Grid<double> first({2, 2, 2}, 3 * scale);
    Grid<double> second({2, 2, 2}, -4 * scale);
    first.values[0] = second.values[0] = 0;
    Volume volume = first.volume();
    volume.components.push_back(Samples::of(second.values.data()));
    EXPECT_EQ(Hierarchy(volume).range().value, (ValueRange{0, 5 * scale}));
  }
}

} // namespace
} // namespace isodiamond
