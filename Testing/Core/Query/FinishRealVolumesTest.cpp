#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/Cells.h"
#include "Testing/Support/Scan.h"

namespace isodiamond
{
namespace
{

/// One volume's tables and full surface serve all the checks of a test.
class RealVolume : public ::testing::Test
{
protected:
  /// False if the volume is not there.
  bool load(const std::string& name, double isovalue)
  {
    scan_ = findScan(name);
    if (!scan_)
      return false;
    isovalues_ = {isovalue};
    hierarchy_.emplace(scan_->volume());
    full_ = query(*hierarchy_, scan_->volume(), fullResolution(isovalues_));
    return true;
  }

  [[nodiscard]] SurfaceOptions coarsest() const { return byFieldValue(isovalues_, hugeFieldTolerance); }
  [[nodiscard]] SurfaceOptions within(double distance) const { return byDistance(isovalues_, distance); }

  CheckedSurface expectTopologyKept(const SurfaceOptions& options)
  {
    CheckedSurface result = query(*hierarchy_, scan_->volume(), keepingTopology(options));
    EXPECT_TRUE(haveSameTopology(result.report, full_.report)) << describe(options);
    return result;
  }

  void expectVolumeKept(std::int64_t ceiling)
  {
    const MeshReport full = query(*hierarchy_, scan_->volume(), capped(fullResolution(isovalues_))).report;
    const MeshReport light = query(*hierarchy_, scan_->volume(), capped(decimated(within(0.5)))).report;
    EXPECT_NEAR(light.enclosedVolume / full.enclosedVolume, 1, 0.01);
    EXPECT_LE(light.triangles, ceiling);
  }

  void expectDecimatedUnder(std::int64_t ceiling)
  {
    const auto [surface, report] = expectTopologyKept(decimated(within(0.5)));
    const double distance = measureDistance(viewOf(surface), viewOf(full_.surface)).largest();
    RecordProperty("triangles", std::to_string(report.triangles));
    RecordProperty("sliverShare", std::to_string(report.sliverShare));
    RecordProperty("distance", std::to_string(distance));
    // Float points up to 256 are rounded by 1.5e-5 an axis, on both meshes.
    constexpr double rounding = 6e-5;
    EXPECT_LE(report.triangles, ceiling);
    EXPECT_LE(report.sliverShare, 0.02);
    EXPECT_LE(surface.distanceBound, 0.5);
    EXPECT_LE(distance, surface.distanceBound + rounding);
    EXPECT_EQ(countCrossingPairs(viewOf(surface)), 0);
  }

private:
  std::optional<Scan> scan_;
  std::optional<Hierarchy> hierarchy_;
  Isovalues isovalues_;
  CheckedSurface full_;
};

TEST_F(RealVolume, EngineKeepsItsTopologyAndDecimatesUnderItsCeiling)
{
  if (!load("engine", 100.5))
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (const SurfaceOptions& options : {coarsest(), within(2), decimated(coarsest()), decimated(within(2))})
    expectTopologyKept(options);
  expectDecimatedUnder(12'000);
}

TEST_F(RealVolume, BonsaiKeepsItsTopologyAndDecimatesUnderItsCeiling)
{
  if (!load("bonsai", 45.5))
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (const SurfaceOptions& options : {coarsest(), within(2), decimated(coarsest()), decimated(within(2))})
    expectTopologyKept(options);
  expectDecimatedUnder(62'000);
}

TEST_F(RealVolume, AneurismKeepsItsTopologyAndDecimatesUnderItsCeiling)
{
  if (!load("aneurism", 60.5))
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (const SurfaceOptions& options : {coarsest(), within(2), decimated(coarsest()), decimated(within(2))})
    expectTopologyKept(options);
  expectDecimatedUnder(35'000);
}

TEST(RealVolumes, FewNormalsOfTheDecimatedSkullPointBackwards)
{
  const std::optional<Scan> scan = findScan("ct_head_phantom");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Surface skull = query(scan->volume(), keepingTopology(decimated(byDistance({1400.5}, 0.5)))).surface;
  const MeshView mesh = viewOf(skull);
  std::size_t backwards = 0;
  for (std::size_t i = 0; i < mesh.triangleCount(); ++i)
  {
    const auto [a, b, c] = mesh.corners(i);
    const Double3 normal = cross(b - a, c - a);
    backwards += std::ranges::any_of(mesh.indices(i), [&](std::int32_t point)
                                     { return dot(normalAt(skull, point), normal) < 0; })
                     ? 1
                     : 0;
  }
  EXPECT_LT(backwards, mesh.triangleCount() / 50);
}

TEST_F(RealVolume, DecimationKeepsTheVolume)
{
  for (const auto& [name, isovalue, ceiling] :
       {std::tuple("neghip", 59.1, 1'500), {"tooth", 120.5, 2'400}, {"bonsai", 45.5, 66'000}})
  {
    if (!load(name, isovalue))
      GTEST_SKIP() << "No real volumes in " << dataDirectory();
    expectVolumeKept(ceiling);
  }
}

/// `triangles` is from an independent, literal implementation, on the volume padded to `side`.
void expectAsLightAsTheReference(const std::string& name, std::int64_t side, double isovalue,
                                 std::int64_t triangles)
{
  const std::optional<Scan> found = findScan(name);
  if (!found)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Scan scan = padded(*found, {side, side, side});
  const MeshReport full = query(scan.volume(), fullResolution({isovalue})).report;
  const SurfaceOptions plain = byFieldValue({isovalue}, hugeFieldTolerance);
  const MeshReport optimal = query(scan.volume(), keepingTopology(plain)).report;
  const MeshReport enclosed =
      query(scan.volume(), keepingTopology(plain, {Saturation::EnclosingInterval})).report;
  ::testing::Test::RecordProperty("triangles", std::to_string(optimal.triangles));
  EXPECT_LE(optimal.triangles, triangles * 11 / 10);
  EXPECT_LT(optimal.triangles, enclosed.triangles);
  EXPECT_TRUE(haveSameTopology(optimal, full));
  EXPECT_TRUE(haveSameTopology(enclosed, full));
}

TEST(RealVolumeTopology, AloneIsLightOnNeghip)
{
  expectAsLightAsTheReference("neghip", 65, 59.1, 3'689);
}

TEST(RealVolumeTopology, AloneIsLightOnHydrogenAtom)
{
  expectAsLightAsTheReference("hydrogenAtom", 129, 24.5, 368);
}

TEST(RealVolumeTopology, ARisingThresholdShedsComponentsAndTriangles)
{
  const std::optional<Scan> scan = findScan("aneurism");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Volume volume = scan->volume();
  Hierarchy hierarchy(volume);
  using enum SimplificationWeight;
  for (const SimplificationWeight weight : {IntervalSize, IntervalTimesGradient, SurfaceSize, FeatureSize})
  {
    SurfaceOptions options =
        keepingTopology(byFieldValue({60.5}, hugeFieldTolerance), {Saturation::Optimal, weight, 0});
    options.criticalPoints = true;
    auto [surface, previous] = query(hierarchy, volume, options);
    std::vector<CriticalPoint>& points = surface.criticalPoints;
    ASSERT_FALSE(points.empty());
    std::ranges::sort(points, {}, &CriticalPoint::weight);
    for (const std::size_t percent : {50, 80, 95})
    {
      options.topology.threshold = points[points.size() * percent / 100].weight;
      const MeshReport report = query(hierarchy, volume, options).report;
      EXPECT_LT(report.components, previous.components) << describe(options);
      EXPECT_LT(report.triangles, previous.triangles) << describe(options);
      previous = report;
    }
  }
}

} // namespace
} // namespace isodiamond
