#include "Core/Validation/MeshDistance.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/Spread.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

namespace isodiamond
{
namespace
{

SurfaceOptions limited(SurfaceOptions options, std::int64_t cells)
{
  options.budget.maximumCells = cells;
  return options;
}

Grid<float> waves()
{
  return sampled({64, 64, 9},
                 [](Double3 p) { return p.z - 3.3 + 2 * std::sin(p.x / 3) * std::sin(p.y / 4); });
}

void expectTrueBound(const Surface& surface, const Surface& full)
{
  const Surface open = surface.caps.empty() ? Surface() : withoutCaps(surface);
  EXPECT_LE(measureDistance(viewOf(surface.caps.empty() ? surface : open), viewOf(full)).largest(),
            surface.distanceBound + 1e-5);
}

TEST(DecimationBudget, IsMetToATriangleWithATrueBound)
{
  forSeeds(8,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = smoothField({19, 17, 16}, seed, 9);
             Hierarchy hierarchy(grid.volume());
             const auto [full, ofFull] = query(hierarchy, grid.volume(), fullResolution({0}));
             SurfaceOptions options = keepingTopology(decimated(byDistance({0}, seed % 2 == 0 ? 0 : 0.05)));
             options.capping = seed % 4 >= 2;
             const std::int64_t unlimited = query(hierarchy, grid.volume(), options).report.triangles;
             for (const std::int64_t most : {400, 401, 900, 2'500})
             {
               SCOPED_TRACE(most);
               const auto [surface, report] = query(hierarchy, grid.volume(), limited(options, most));
               EXPECT_LE(report.triangles, most);
               EXPECT_GE(report.triangles, std::min(most - 1, unlimited));
               EXPECT_TRUE(options.capping || haveSameTopology(report, ofFull));
               expectTrueBound(surface, full);
             }
           });
}

TEST(DecimationBudget, GivesAboutTheBoundOfAPlainRunOfItsCount)
{
  const Grid<float> grid = waves();
  Hierarchy hierarchy(grid.volume());
  for (const double tolerance : {0.1, 0.4})
  {
    const auto count = static_cast<std::int64_t>(
        valueOf(hierarchy.isosurface(decimated(byDistance({0}, tolerance)))).triangleCount());
    EXPECT_LE(valueOf(hierarchy.isosurface(limited(decimated(byDistance({0}, 0)), count))).distanceBound,
              1.25 * tolerance);
  }
}

TEST(DecimationBudget, IsExceededOnlyByWhatTheTopologyNeeds)
{
  // Eight balls need four triangles each.
  const auto grid =
      sampled({17, 17, 17},
              [](Double3 p)
              {
                return 2.6 - length(Double3{std::fmod(p.x, 8), std::fmod(p.y, 8), std::fmod(p.z, 8)} -
                                    Double3{4.1, 3.9, 4.2});
              });
  const SurfaceOptions options = decimated(byDistance({0}, 0.5));
  for (const std::int64_t most : {1, 32, 40})
  {
    const MeshReport report = query(grid.volume(), limited(keepingTopology(options), most)).report;
    EXPECT_EQ(report.triangles, std::max<std::int64_t>(most, 32));
    EXPECT_EQ(report.components, 8);
  }
  EXPECT_LE(query(grid.volume(), limited(options, 20)).report.triangles, 20);
}

TEST(DecimationBudget, IsUsedAndNeverGivesFewerCellsForMore)
{
  const Grid<float> grid = waves();
  const Surface full = query(grid.volume(), fullResolution({0})).surface;
  Hierarchy hierarchy(grid.volume());
  const SurfaceOptions plain = byDistance({0}, 0);
  for (const SurfaceOptions& options : {plain, capped(plain), decimated(plain), capped(decimated(plain))})
  {
    std::int64_t before = 0;
    for (const std::int64_t most : {100, 400, 1'000, 4'000, 12'000})
    {
      SCOPED_TRACE(describe(options) + " within " + std::to_string(most));
      const auto [surface, report] = query(hierarchy, grid.volume(), limited(options, most));
      EXPECT_LE(report.triangles, most);
      EXPECT_GE(report.triangles, std::max(before, most * 9 / 10));
      if (options.decimate || !std::isnan(surface.distanceBound))
        expectTrueBound(surface, full);
      before = report.triangles;
    }
  }
}

TEST(DecimationBudget, IsUsedInPiecesAndSlabs)
{
  const Grid<float> grid = smoothField({50, 20, 50}, 3, 18);
  const Volume volume = grid.volume();
  const Surface full = query(volume, fullResolution({0})).surface;
  for (const Spread& spread : {Spread::blocks(volume.size, 4, 2), Spread::slabs(1)})
    for (const double tolerance : {0.0, 0.02})
    {
      SCOPED_TRACE(::testing::Message() << spread << " at " << tolerance);
      const Surface surface =
          SpreadVolume(volume, spread)
              .isosurface(limited(keepingTopology(decimated(byDistance({0}, tolerance))), 800));
      EXPECT_LE(surface.triangleCount(), 800U);
      EXPECT_GE(surface.triangleCount(), 720U);
      expectTrueBound(surface, full);
    }
}

TEST(FieldMeshBudget, IsUsedOnALinearFieldInPieces)
{
  const auto grid = sampled({33, 33, 33}, [](Double3 p) { return p.x + 2 * p.y - p.z; });
  FieldMeshOptions options;
  options.refinement = Refinement::FullResolution;
  options.layout.stencils = true;
  options.budget.maximumCells = 3'000;
  const std::size_t cells =
      SpreadVolume(grid.volume(), Spread::blocks({33, 33, 33}, 2, 1)).fieldMesh(options).cellCount();
  EXPECT_LE(cells, 3'000U);
  EXPECT_GE(cells, 2'700U);
}

} // namespace
} // namespace isodiamond
