#include "Core/Isopoint/Isopoints.h"
#include "Core/Progressive/Refiner.h"
#include "Testing/Core/Oracles/ArrayPromise.h"
#include "Testing/Core/Oracles/FocusOracle.h"
#include "Testing/Core/Oracles/HardCases.h"
#include "Testing/Core/Oracles/Spread.h"

#include "Core/Mesh/Attributes.h"

namespace isodiamond
{
namespace
{

MeshWithValues withValues(const MeshView& mesh, std::span<const Stencil> stencils, const Volume& volume)
{
  MeshWithValues both{mesh, std::vector<std::vector<double>>(stencils.size())};
  for (const std::vector<Samples>& components : volume.carried)
  {
    const auto values = std::get<Buffer<float>>(valueOf(interpolate(components, stencils)));
    for (std::size_t i = 0; i < values.size(); ++i)
      both.values[i / components.size()].push_back(values[i]);
  }
  return both;
}

double rangeWidthOf(const Grid<float>& grid)
{
  return ReferenceField(grid.volume()).span();
}

/// A flat front, with a hot spot of 1000 K on a background of 300 K.
class HotSpot : public ::testing::Test
{
protected:
  HotSpot()
  {
    volume_.carried = {{Samples::of(heat_.values.data())}};
    options_.stencils = true;
  }

  [[nodiscard]] double peakOf(const Surface& surface) const
  {
    return std::ranges::max(withValues(viewOf(surface), surface.stencils, volume_).values).back();
  }

  void expectKept(const Surface& surface) const
  {
    EXPECT_GT(peakOf(surface), 300 + 0.95 * 700);
    EXPECT_LT(surface.triangleCount(), 2U * 64 * 64 / 4) << "a quarter of marching cubes' triangles";
  }

  Grid<float> front_ = sampled({65, 65, 17}, [](Double3 p) { return p.z - 7.3; });
  Grid<float> heat_ =
      sampled(front_.size, [](Double3 p)
              { return 300 + 700 * std::exp(-((p.x - 21) * (p.x - 21) + (p.y - 43) * (p.y - 43)) / 18); });
  Volume volume_ = front_.volume();
  SurfaceOptions options_ = byDistance({0}, 0.5);
};

TEST_F(HotSpot, IsKeptByDefaultAndLostWithoutTheTest)
{
  Hierarchy hierarchy(volume_);
  expectKept(valueOf(hierarchy.isosurface(options_)));
  options_.attributeTolerance = 1;
  const Surface plain = valueOf(hierarchy.isosurface(options_));
  EXPECT_LT(peakOf(plain), 500);
  EXPECT_TRUE(haveSameBytes(plain, query(front_.volume(), options_).surface));
}

TEST_F(HotSpot, IsKeptInPiecesAndSlabs)
{
  for (const Spread& spread : {Spread::blocks(front_.size, 4, 2), Spread::slabs(1)})
    for (const SurfaceOptions& options : {options_, decimated(options_)})
      expectKept(SpreadVolume(volume_, spread).isosurface(options));
}

TEST_F(HotSpot, IsKeptByDecimation)
{
  Hierarchy hierarchy(volume_);
  expectKept(valueOf(hierarchy.isosurface(decimated(options_))));
}

TEST_F(HotSpot, IsKeptByIsopoints)
{
  Hierarchy hierarchy(volume_);
  Isopoints isopoints(hierarchy);
  expectKept(valueOf(isopoints.isosurface(options_)));
  options_.attributeTolerance = 1;
  EXPECT_LT(peakOf(valueOf(isopoints.isosurface(options_))), 900);
}

TEST_F(HotSpot, IsKeptByTheRefinerWhileItIsInSightAndAskedFor)
{
  Hierarchy hierarchy(volume_);
  Refiner refiner(hierarchy);
  const auto settled = [&]
  {
    refiner.aim(options_);
    EXPECT_TRUE(valueOf(refiner.step(1e9)));
    return valueOf(refiner.surface());
  };
  options_.refinement = Refinement::View;
  options_.focus.camera = {{32, 32, 200}, {32, 32, 0}};
  expectKept(settled());
  options_.onlyAttribute = 1;
  EXPECT_LT(peakOf(settled()), 500);
  options_.onlyAttribute = 0;
  expectKept(settled());
  options_.focus.camera.focalPoint.z = 400;
  EXPECT_LT(peakOf(settled()), 500);
}

TEST_F(HotSpot, IsKeptInAWeakComponentOfAVectorBesideNoiseAndAConstant)
{
  const auto strong = sampled(front_.size, [](Double3 p) { return 1e3 * p.x; });
  const auto rounding = mapped<float>(noiseField(front_.size, 1), [](float value) { return 1e-3 * value; });
  const Grid<float> constant(front_.size, 5);
  volume_.carried = {{Samples::of(constant.values.data())},
                     {Samples::of(strong.values.data()), Samples::of(rounding.values.data()),
                      Samples::of(heat_.values.data())}};
  const Surface surface = query(volume_, options_).surface;
  double peak = 0;
  for (const std::vector<double>& values : withValues(viewOf(surface), surface.stencils, volume_).values)
    peak = std::max(peak, values.back());
  EXPECT_GT(peak, 300 + 0.95 * 700);
  EXPECT_LT(surface.triangleCount(), 2U * 64 * 64 / 4);
}

TEST_F(HotSpot, ANegativeToleranceIsRefused)
{
  options_.attributeTolerance = -1;
  const Result<Surface> result = Hierarchy(volume_).isosurface(options_);
  EXPECT_EQ(result.status, Status::InvalidOption);
  EXPECT_NE(result.message.find("attribute tolerance"), std::string::npos);
}

TEST(AttributeTolerance, HoldsAtEachVertexOfTheFullSurface)
{
  std::int64_t missedWithout = 0;
  forSeeds(80,
           [&](std::uint64_t seed)
           {
             const HardCase hard = hardCase(seed, 1500);
             SCOPED_TRACE(hard.data.description);
             const GridSize size = hard.data.grid.size;
             std::array arrays{smoothField(size, seed + 1, 12), smoothField(size, seed + 2, 20),
                               speckledField(size, seed + 3)};
             if (seed % 3 == 0)
               scatter(arrays[0], std::numeric_limits<float>::quiet_NaN(), 0.01, seed);
             Volume volume = hard.volume();
             volume.carried = {{Samples::of(arrays[0].values.data())},
                               {Samples::of(arrays[1].values.data()), Samples::of(arrays[2].values.data())}};
             Hierarchy hierarchy(volume);
             SurfaceOptions options = withEveryArray(fullResolution({0}));
             options.precision = Precision::Double;
             const Surface full = valueOf(hierarchy.isosurface(options));
             options.refinement = Refinement::Distance;
             options.distanceTolerance = hard.tolerance;
             options.decimate = seed % 2 == 1;
             const double fraction = seed % 4 < 2 ? 0.05 : 0.2;
             const auto missedAt = [&](double asked)
             {
               options.attributeTolerance = asked;
               const Surface light = valueOf(hierarchy.isosurface(options));
               return countUnmatchedValues(withValues(viewOf(light), light.stencils, volume),
                                           withValues(viewOf(full), full.stencils, volume),
                                           hard.tolerance * ReferenceField(volume).voxel(),
                                           {fraction * rangeWidthOf(arrays[0]),
                                            fraction * rangeWidthOf(arrays[1]),
                                            fraction * rangeWidthOf(arrays[2])});
             };
             EXPECT_EQ(missedAt(fraction), 0);
             missedWithout += seed < 10 ? missedAt(1) : 0;
           });
  EXPECT_GT(missedWithout, 0);
}

} // namespace
} // namespace isodiamond
