#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/FocusOracle.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/HardCases.h"
#include "Testing/Support/DenseDistance.h"

namespace isodiamond
{
namespace
{

SurfaceOptions inDoubles(SurfaceOptions options)
{
  options.precision = Precision::Double;
  return options;
}

void expectDenselyWithin(const MeshView& mesh, const MeshView& full, double bound, const Volume& volume)
{
  const ReferenceField field(volume);
  EXPECT_LE(denseDistance(mesh, full, longestFinestEdge(field) / 6), (bound + 1e-9) * field.voxel());
}

TEST(Hausdorff, DenseSamplesAreWithinTheBoundOnRandomFields)
{
  std::size_t light = 0;
  std::size_t all = 0;
  forSeeds(300,
           [&](std::uint64_t seed)
           {
             const HardCase hard = hardCase(seed, 800);
             SCOPED_TRACE(hard.data.description);
             Hierarchy hierarchy(hard.volume());
             const Surface full = valueOf(hierarchy.isosurface(inDoubles(fullResolution({0}))));
             const Surface surface =
                 valueOf(hierarchy.isosurface(inDoubles(byDistance({0}, hard.tolerance))));
             EXPECT_EQ(surface.distanceBound, hard.tolerance);
             expectDenselyWithin(viewOf(surface), viewOf(full), hard.tolerance, hard.volume());
             const Surface least =
                 valueOf(hierarchy.isosurface(decimated(inDoubles(byDistance({0}, hard.tolerance)))));
             EXPECT_EQ(least.distanceBound, hard.tolerance);
             expectDenselyWithin(viewOf(least), viewOf(full), hard.tolerance, hard.volume());
             EXPECT_LE(countCrossingPairs(viewOf(least)), countCrossingPairs(viewOf(full)));
             light += surface.triangleCount();
             all += full.triangleCount();
           });
  EXPECT_LT(light, all * 9 / 10);
}

TEST(Hausdorff, HoldsForModelsBudgetsAndTheSkinsOfIntervals)
{
  forSeeds(
      60,
      [&](std::uint64_t seed)
      {
        const HardCase hard = hardCase(seed, 800);
        SCOPED_TRACE(hard.data.description);
        Hierarchy hierarchy(hard.volume());
        const Surface full = valueOf(hierarchy.isosurface(inDoubles(fullResolution({0}))));
        SurfaceOptions options = inDoubles(byDistance({0}, hard.tolerance));
        const Surface stored =
            valueOf(valueOf(Model::build(hierarchy, ModelKind::Minimal, surfaceAt(0))).isosurface(options));
        expectDenselyWithin(viewOf(stored), viewOf(full), stored.distanceBound, hard.volume());
        const Solid solid = valueOf(hierarchy.intervalVolume(bandByDistance({0, infinity}, hard.tolerance)));
        expectDenselyWithin(surfaceOf(solid, Solid::LowerSurface).mesh(), viewOf(full), solid.distanceBound,
                            hard.volume());
        options.budget.maximumCells = std::ssize(stored.triangles) / 4 + 1;
        if (const Surface limited = valueOf(hierarchy.isosurface(options));
            !std::isnan(limited.distanceBound))
          expectDenselyWithin(viewOf(limited), viewOf(full), limited.distanceBound, hard.volume());
      });
}

/// A rolling layer, across the last axis that has more than one sample.
Grid<float> layerField(GridSize size, std::uint64_t seed, double featureSize)
{
  Grid<float> grid = smoothField(size, seed, featureSize);
  const std::int64_t stride = size[2] > 1 ? size[0] * size[1] : size[0];
  for (std::int64_t i = 0; i < std::ssize(grid.values); ++i)
    grid.values[i] = 2 * grid.values[i] + static_cast<float>(static_cast<int>(i / stride)) - 4.3F;
  return grid;
}

TEST(FlatCells, AreReducedAtAnyRatio)
{
  const Grid<float> grid = layerField({33, 33, 9}, 1, 20);
  const std::size_t cubic = query(grid.volume(), byDistance({0}, 0.5)).surface.triangleCount();
  for (const double ratio : {30.0, 100.0, 1e4, 1e6})
  {
    const Volume volume = grid.volume(frameOf({}, {ratio, 0, 0}, {0, ratio, 0}, {0, 0, 1}));
    const Surface full = query(volume, inDoubles(fullResolution({0}))).surface;
    const Surface light = query(volume, inDoubles(byDistance({0}, 0.5))).surface;
    EXPECT_LT(light.triangleCount(), full.triangleCount() / 8) << ratio;
    EXPECT_LT(light.triangleCount(), 3 * cubic) << ratio;
    expectDenselyWithin(viewOf(light), viewOf(full), 0.5, volume);
  }
}

TEST(FlatCells, KeepTheBoundOnLayersWithHolesAndUnevenAxes)
{
  forSeeds(
      40,
      [](std::uint64_t seed)
      {
        Random random(seed);
        Grid<float> grid = layerField({17, 19, 10}, seed, random.uniform(3, 14));
        if (seed % 3 == 1)
          scatter(grid, seed % 2 == 0 ? std::numeric_limits<float>::quiet_NaN() : 1.0F, 0.004, seed);
        const double ratio = std::array{9.0, 40.0, 3000.0}[random.below(3)];
        Frame frame = seed % 4 == 0 ? unevenFrame(grid.size, {1, 1, -1}) : Frame{};
        frame.axes = {Double3{ratio, 0, 0}, {ratio / 3, ratio, seed % 5 == 0 ? ratio / 20 : 0}, {0, 0, 1}};
        FocusJudge judge(grid.volume(frame), std::nullopt,
                         seed % 7 == 0 ? FocusJudge::From::Model : FocusJudge::From::Hierarchy);
        SurfaceOptions options = byDistance({0}, random.uniform(0.1, 2));
        if (seed % 2 == 0)
          options.focus.region = judge.someRegion(random, 0.2);
        judge.expectWithinTolerance(judge.run(options), options);
      });
}

TEST(FlatCells, OfAnImageAreReducedToo)
{
  const Grid<float> grid = layerField({129, 9, 1}, 2, 30);
  FocusJudge judge(grid.volume(frameOf({}, {1e4, 0, 0}, {0, 1, 0}, {0, 0, 1})), std::nullopt,
                   FocusJudge::From::Hierarchy);
  EXPECT_LT(judge.run(byDistance({0}, 0.5)).count(), judge.full().count() / 3);
}

} // namespace
} // namespace isodiamond
