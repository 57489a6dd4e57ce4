#include "Core/Support/Limits.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/MemoryCap.h"

#include <numeric>

namespace isodiamond
{
namespace
{

/// The message must name the cause with `word`.
void expectRefusal(const Result<Surface>& result, Status status, const std::string& word)
{
  EXPECT_EQ(result.status, status) << result.message;
  EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
  EXPECT_EQ(result.value.triangleCount() + result.value.pointCount() + result.value.parts.size(), 0U);
}

class Refusal : public ::testing::Test
{
protected:
  [[nodiscard]] Volume ball() const { return grid_.volume(); }

  template <class Change>
  void expectVolumeRefused(Status status, Change change) const
  {
    Volume volume = ball();
    change(volume);
    Hierarchy hierarchy(volume);
    for (const SurfaceOptions& options : everyRefinement({0}))
    {
      const Result<Surface> result = hierarchy.isosurface(options);
      expectRefusal(result, status, " ");
    }
  }

private:
  Grid<float> grid_ = ballField();
};

TEST_F(Refusal, OfAVolumeWithoutCells)
{
  for (const GridSize size : {GridSize{0, 0, 0}, {1, 1, 1}, {24, 1, 1}, {1, 24, 1}, {5, 5, 0}, {5, -5, -5}})
    expectVolumeRefused(Status::InvalidVolume, [&](Volume& volume) { volume.size = size; });
}

TEST_F(Refusal, OfAVolumeWithoutSamples)
{
  expectVolumeRefused(Status::InvalidVolume, [](Volume& volume) { volume.components.clear(); });
  expectVolumeRefused(Status::InvalidVolume, [](Volume& volume) { volume.components[0].data = nullptr; });
  EXPECT_EQ(Hierarchy(Volume{}).range().status, Status::InvalidVolume);
}

TEST_F(Refusal, OfAFrameThatIsFlatOrNotFinite)
{
  expectVolumeRefused(Status::InvalidVolume, [](Volume& volume) { volume.frame.origin.y = nan; });
  for (const Double3 axis : {Double3{0, 0, 0}, Double3{1, 1, 0}, Double3{0, 0, infinity}, Double3{nan, 0, 1}})
    expectVolumeRefused(Status::InvalidVolume, [&](Volume& volume) { volume.frame.axes[2] = axis; });
}

TEST_F(Refusal, OfCoordinatesThatDoNotRiseOrFall)
{
  std::vector<double> rising(17);
  std::iota(rising.begin(), rising.end(), 0);
  for (const double last : {15.0, 3.0, nan, infinity})
  {
    rising.back() = last;
    expectVolumeRefused(Status::InvalidVolume, [&](Volume& volume) { volume.frame.coordinates[1] = rising; });
  }
  expectVolumeRefused(Status::InvalidVolume, [](Volume& volume) { volume.frame.coordinates[1] = {0, 1, 2}; });
}

TEST_F(Refusal, OfAVolumePastTheLimits)
{
  constexpr std::int64_t axis = limits::samplesPerAxis;
  for (const GridSize size :
       {GridSize{2, axis + 1, 2}, {axis, limits::samples / axis, 2}, {axis, axis, axis}})
    expectVolumeRefused(Status::TooLarge, [&](Volume& volume) { volume.size = size; });
}

TEST_F(Refusal, OfBadOptionsLeavesTheHierarchyUsable)
{
  Hierarchy hierarchy(ball());
  for (const double tolerance : {-1e-9, nan, -infinity})
  {
    expectRefusal(hierarchy.isosurface(byDistance({0}, tolerance)), Status::InvalidOption, "olerance");
    expectRefusal(hierarchy.isosurface(byFieldValue({0}, tolerance)), Status::InvalidOption, "olerance");
  }
  for (const double isovalue : {nan, infinity, -infinity})
    expectRefusal(hierarchy.isosurface(fullResolution({0, isovalue})), Status::InvalidOption, "sovalue");
  Isovalues many(limits::isovalues + 1);
  std::iota(many.begin(), many.end(), 100);
  expectRefusal(hierarchy.isosurface(fullResolution(many)), Status::TooLarge, "sovalue");
  EXPECT_GT(query(hierarchy, ball(), byDistance({0}, 0.5)).report.triangles, 0);
}

TEST(OutOfMemory, IsAStatusAndLeavesTheHierarchyUsable)
{
  if (sanitized)
    GTEST_SKIP() << "The address sanitizer cannot run under a memory cap.";
  // Stripes have 8 triangles a cell: 770 MB of indices here.
  auto grid = sampled<std::uint8_t>({201, 201, 201}, [](Double3 p) { return static_cast<int>(p.x) % 2; });
  grid.at(9, 9, 9) = 9;
  Hierarchy hierarchy(grid.volume());
  {
    const MemoryCap cap(rlim_t{64} << 20);
    if (!cap.isSet())
      GTEST_SKIP() << "This system has no memory cap.";
    expectRefusal(hierarchy.isosurface(fullResolution({0.5}), {1, {}}), Status::OutOfMemory, "emory");
  }
  EXPECT_EQ(query(hierarchy, grid.volume(), fullResolution({5})).report.components, 1);
}

} // namespace
} // namespace isodiamond
