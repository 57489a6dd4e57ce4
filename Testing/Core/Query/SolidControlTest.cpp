#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidQueries.h"

namespace isodiamond
{
namespace
{

constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

using SolidQuery = std::function<Result<Solid>(Hierarchy&, const Control&)>;

std::vector<SolidQuery> everyQuery(ValueRange interval)
{
  std::vector<SolidQuery> all;
  for (IntervalOptions options : everyBand(interval, 0.4, 0.04))
  {
    options.preserveTopology = true;
    all.emplace_back([=](Hierarchy& hierarchy, const Control& control)
                     { return hierarchy.intervalVolume(options, control); });
  }
  for (const FieldMeshOptions& options : {meshWithin(0.1), meshWithin(0.04, {interval.low})})
    all.emplace_back([=](Hierarchy& hierarchy, const Control& control)
                     { return hierarchy.fieldMesh(options, control); });
  return all;
}

Result<Solid> runAfresh(const SolidQuery& run, const Volume& volume, const Control& control = {})
{
  Hierarchy hierarchy(volume);
  return run(hierarchy, control);
}

void expectRefusal(const Result<Solid>& result, Status status, const std::string& word)
{
  EXPECT_EQ(result.status, status) << result.message;
  EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
  EXPECT_EQ(result.value.pointCount() + cellsOf(result.value).cellCount(), 0U);
}

class SolidControl : public ::testing::TestWithParam<Dimensions>
{
protected:
  SolidControl() { scatter(floats_, std::numeric_limits<float>::quiet_NaN(), 0.005, 1); }
  [[nodiscard]] Volume holed() const { return floats_.volume(unevenFrame(floats_.size, {1, -1, 1})); }

  struct Meshes
  {
    std::vector<Solid> solids;
    std::vector<Surface> lines;
  };

  [[nodiscard]] Meshes meshes(int threads) const
  {
    Meshes all;
    for (const auto& [volume, interval] :
         {std::pair{bytes_.volume(), ValueRange{128, 140}}, {holed(), ValueRange{0, 0.1}}})
    {
      for (const SolidQuery& run : everyQuery(interval))
        all.solids.push_back(runAfresh(run, volume, {threads, {}}).value);
      for (const SurfaceOptions& options : everyRefinement({interval.low}))
        if (GetParam().flat())
          all.lines.push_back(Hierarchy(volume).isosurface(withEveryArray(options), {threads, {}}).value);
    }
    return all;
  }

  static void expectSame(const Meshes& actual, const Meshes& expected)
  {
    for (std::size_t i = 0; i < expected.solids.size(); ++i)
    {
      EXPECT_GT(expected.solids[i].pointCount(), 0U);
      EXPECT_TRUE(haveSameBytes(actual.solids[i], expected.solids[i])) << "in solid " << i;
    }
    for (std::size_t i = 0; i < expected.lines.size(); ++i)
    {
      EXPECT_GT(expected.lines[i].pointCount(), 0U);
      EXPECT_TRUE(haveSameBytes(actual.lines[i], expected.lines[i])) << "in lines " << i;
    }
  }

private:
  Grid<std::uint8_t> bytes_ =
      mapped<std::uint8_t>(speckledField(GetParam().size(70, GetParam().flat() ? 130 : 35, 12), 1),
                           [](float value) { return 128 + 120 * value; });
  Grid<float> floats_ = smoothField(GetParam().size(35, 20, 7), 3, 12);
};

TEST_P(SolidControl, GivesTheSameBytesOnAnyThreadsAndSimdTarget)
{
  const Meshes expected = meshes(1);
  expectSame(meshes(5), expected);
  onEverySimdTarget([&] { expectSame(meshes(2), expected); });
}

TEST_P(SolidControl, GivesTheSameBytesAfterOtherQueries)
{
  Hierarchy hierarchy(holed());
  for (const ValueRange interval : {ValueRange{0, 0.1}, {0, infinity}, {-0.2, 0}})
    for (const SolidQuery& run : everyQuery(interval))
    {
      EXPECT_TRUE(haveSameBytes(run(hierarchy, {}).value, runAfresh(run, holed()).value));
      const std::size_t built = hierarchy.tablesBuilt();
      EXPECT_TRUE(run(hierarchy, {}).ok());
      EXPECT_EQ(hierarchy.tablesBuilt(), built);
      EXPECT_TRUE(hierarchy.isosurface(byDistance({0}, 1)).ok());
    }
}

TEST_P(SolidControl, ReportsRisingProgressAndSurvivesACancelAtAnyPoint)
{
  for (const SolidQuery& run : everyQuery({0, 0.1}))
  {
    // One thread reports the same number of times on every run.
    std::vector<double> fractions;
    const auto record = [&](double fraction)
    {
      fractions.push_back(fraction);
      return true;
    };
    const Solid expected = runAfresh(run, holed(), {1, record}).value;
    ASSERT_GE(fractions.size(), 3U);
    EXPECT_TRUE(std::ranges::is_sorted(fractions));
    EXPECT_TRUE(fractions.front() >= 0 && fractions.back() > 0.5 && fractions.back() <= 1);
    for (std::size_t stop = 0; stop < fractions.size(); stop += 1 + fractions.size() / 12)
    {
      Hierarchy hierarchy(holed());
      std::size_t calls = 0;
      expectRefusal(run(hierarchy, {1, [&](double) { return calls++ != stop; }}), Status::Cancelled, "ancel");
      EXPECT_TRUE(haveSameBytes(run(hierarchy, {}).value, expected)) << "cancelled at report " << stop;
    }
  }
}

TEST_P(SolidControl, RefusesBadOptionsAndStaysUsable)
{
  Hierarchy hierarchy(holed());
  for (const ValueRange interval : {ValueRange{0.2, 0.1}, {nan, 1}, {0, nan}, {infinity, -infinity}})
    expectRefusal(hierarchy.intervalVolume(fullBand(interval)), Status::InvalidOption, "interval");
  for (const double tolerance : {-1e-9, nan})
  {
    expectRefusal(hierarchy.intervalVolume(bandByDistance({0, 1}, tolerance)), Status::InvalidOption,
                  "tolerance");
    expectRefusal(hierarchy.intervalVolume(bandByFieldValue({0, 1}, tolerance)), Status::InvalidOption,
                  "tolerance");
    expectRefusal(hierarchy.fieldMesh(meshWithin(tolerance)), Status::InvalidOption, "tolerance");
  }
  IntervalOptions band = fullBand({0, 1});
  band.minimumComponentSize = -1;
  expectRefusal(hierarchy.intervalVolume(band), Status::InvalidOption, "component size");
  expectRefusal(hierarchy.fieldMesh(meshWithin(0.1, {nan})), Status::InvalidOption, "isovalue");
  expectRefusal(hierarchy.fieldMesh({Refinement::Distance, 0.1, {}, {}}), Status::InvalidOption, "distance");
  EXPECT_TRUE(haveSameBytes(hierarchy.intervalVolume(fullBand({0, 1})).value,
                            query(holed(), fullBand({0, 1})).solid));
}

TEST_P(SolidControl, RefusesALineOfSamples)
{
  Volume line = holed();
  line.frame = {};
  line.size = GetParam().size(9, 1, 1);
  for (const SolidQuery& run : everyQuery({0, 1}))
    expectRefusal(runAfresh(run, line), Status::InvalidVolume, "two axes");
}

TEST_P(SolidControl, GivesOnlyTheArraysAndThePrecisionAskedFor)
{
  for (const Precision precision : {Precision::Automatic, Precision::Single, Precision::Double})
  {
    Hierarchy hierarchy(holed());
    const Solid band = hierarchy.intervalVolume({.interval = {0, 0.1}, .layout = {precision}}).value;
    const Solid mesh = hierarchy.fieldMesh({Refinement::FieldValue, 0.1, {}, {precision}}).value;
    EXPECT_EQ(band.points.index() == 1, precision != Precision::Single);
    EXPECT_TRUE(precision == Precision::Automatic ||
                (mesh.points.index() == 1) == (precision == Precision::Double));
    for (const Solid* solid : {&band, &mesh})
    {
      EXPECT_GT(solid->pointCount(), 0U);
      EXPECT_EQ(solid->neighbors.size() + solid->offsets.size() + solid->stencils.size(), 0U);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(In, SolidControl, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
