#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/QuerySets.h"
#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidQueries.h"

namespace isodiamond
{
namespace
{

Result<Solid> runAfresh(const SolidCall& run, const Volume& volume, const Control& control = {})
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

class SolidOptions : public ::testing::TestWithParam<Dimensions>
{
protected:
  SolidOptions() { scatter(floats_, std::numeric_limits<float>::quiet_NaN(), 0.005, 1); }
  [[nodiscard]] Volume holed() const { return floats_.volume(unevenFrame(floats_.size, {1, -1, 1})); }

private:
  Grid<float> floats_ = smoothField(GetParam().size(35, 20, 7), 3, 12);
};

TEST_P(SolidOptions, GivesTheSameBytesAfterOtherQueries)
{
  Hierarchy hierarchy(holed());
  for (const ValueRange interval : {ValueRange{0, 0.1}, {0, infinity}, {-0.2, 0}})
    for (const SolidCall& run : everySolidCall(interval))
    {
      EXPECT_TRUE(haveSameBytes(run(hierarchy, {}).value, runAfresh(run, holed()).value));
      const std::size_t built = hierarchy.tablesBuilt();
      EXPECT_TRUE(run(hierarchy, {}).ok());
      EXPECT_EQ(hierarchy.tablesBuilt(), built);
      EXPECT_TRUE(hierarchy.isosurface(byDistance({0}, 1)).ok());
    }
}

TEST_P(SolidOptions, RefusesBadOptionsAndStaysUsable)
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

TEST_P(SolidOptions, RefusesALineOfSamples)
{
  Volume line = holed();
  line.frame = {};
  line.size = GetParam().size(9, 1, 1);
  for (const SolidCall& run : everySolidCall({0, 1}))
    expectRefusal(runAfresh(run, line), Status::InvalidVolume, "two axes");
}

TEST_P(SolidOptions, GivesOnlyTheArraysAndThePrecisionAskedFor)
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

INSTANTIATE_TEST_SUITE_P(In, SolidOptions, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
