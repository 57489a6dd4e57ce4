// KeepLargest, FillCavities and MinimumHandleSize, judged by the meshes that they give.
#include "Core/Model/ModelFile.h"
#include "Core/Validation/CellValidator.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Spread.h"

namespace isodiamond
{
namespace
{

/// The full surfaces of the tetrahedra, of cubes above and of cubes below, with caps.
std::array<SurfaceOptions, 3> fullSolids()
{
  return {capped(fullResolution({0})), capped(asContour({0}, 0)), capped(asContour({0}, 0, Inside::Below))};
}

/// Calls `test(solid)` for each of those, where `solid(cleaning)` meshes the field's positive samples.
template <class Test>
void forEachSolidOf(const Grid<float>& grid, const Test& test)
{
  for (const SurfaceOptions& plain : fullSolids())
  {
    SCOPED_TRACE(describe(plain));
    const auto field =
        mapped<float>(grid, [&](float value) { return plain.inside == Inside::Below ? -value : value; });
    test(
        [&](const Cleaning& cleaning)
        {
          SurfaceOptions options = plain;
          cleaning.copyTo(options);
          return query(field.volume(), options);
        });
  }
}

std::int64_t genusOf(const MeshReport& closed)
{
  return closed.components - closed.eulerNumber / 2;
}

Grid<float> roughField(std::uint64_t seed, GridSize size)
{
  Grid<float> grid = smoothField(size, seed, 6);
  const Grid<float> noise = noiseField(size, seed);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    grid.values[i] += std::array{0.3F, 0.6F, 3.0F}[seed % 3] * noise.values[i];
  return grid;
}

/// Balls of radius 6.3, 4.3 and 2.3. The first is hollow, and has a ball of radius 1.3 within.
Grid<float> nestedBalls()
{
  return sampled(
      {36, 17, 17},
      [](Double3 p)
      {
        const auto from = [&](double x) { return length(p - Double3{x, 8, 8}); };
        return std::max({1.2 - std::abs(from(8) - 5.1), 1.3 - from(8), 4.3 - from(22), 2.3 - from(31)});
      });
}

TEST(Cleaning, TheLargestPartsStayAndCavitiesAreFilled)
{
  forEachSolidOf(
      nestedBalls(),
      [](const auto& solid)
      {
        const auto expect = [&](const Cleaning& cleaning, std::array<std::int64_t, 3> counts, double volume)
        {
          const auto [surface, report] = solid(cleaning);
          EXPECT_EQ((std::array{report.components, surface.removedComponents, surface.filledCavities}),
                    counts);
          EXPECT_NEAR(report.enclosedVolume, volume, 0.06 * volume);
        };
        expect({.keepLargest = 9}, {5, 0, 0}, 799 + 9 + 333 + 51);
        expect({.keepLargest = 2}, {3, 2, 0}, 799 + 333);
        expect({.fillCavities = true}, {3, 0, 1}, 1047 + 333 + 51);
        expect({.keepLargest = 1, .fillCavities = true}, {1, 2, 1}, 1047);
      });
}

TEST(Cleaning, ACavityAtAWallOrAtMissingDataIsOpen)
{
  Grid<float> grid({14, 7, 7}, 1);
  grid.at(0, 3, 3) = grid.at(3, 3, 3) = grid.at(9, 3, 3) = -1;
  grid.at(10, 3, 3) = std::numeric_limits<float>::quiet_NaN();
  forEachSolidOf(grid, [](const auto& solid)
                 { EXPECT_EQ(solid({.fillCavities = true}).surface.filledCavities, 1); });
}

TEST(Cleaning, APinholeClosesAndAWideHoleStays)
{
  for (const double margin : {2.5, -1.0})
  {
    // The plate ends within the volume, or at its walls.
    Grid<float> plate = sampled(
        {40, 24, 9},
        [&](Double3 p)
        {
          const bool within = std::min({p.x, p.y, 39 - p.x, 23 - p.y}) > margin && std::abs(p.z - 4) < 2;
          return within && std::hypot(p.x - 26, p.y - 12) > 4 && (p.x != 11 || p.y != 12) ? 1 : -1;
        });
    forEachSolidOf(plate,
                   [](const auto& solid)
                   {
                     const MeshReport before = solid({}).report;
                     const auto [surface, after] = solid({.minimumHandleSize = 5});
                     EXPECT_EQ(genusOf(before), 2);
                     EXPECT_EQ(genusOf(after), 1);
                     EXPECT_EQ(surface.removedHandles, 1);
                     EXPECT_NEAR(after.enclosedVolume - before.enclosedVolume, 1, 0.9);
                     EXPECT_EQ(genusOf(solid({.minimumHandleSize = 200}).report), 0);
                   });
  }
}

TEST(Cleaning, AThinBridgeIsCutAndALoneNeckIsNot)
{
  // Two blocks, joined by a rod of four samples across, and maybe by a thick bar.
  for (const bool bar : {false, true})
  {
    const auto grid =
        sampled({44, 40, 12},
                [&](Double3 p)
                {
                  const bool within = std::min({p.x, p.y, p.z, 43 - p.x, 39 - p.y, 11 - p.z}) > 1;
                  const bool rod = std::abs(p.y - 6.5) < 1 && std::abs(p.z - 5.5) < 1;
                  return within && (std::abs(p.x - 22) > 12 || rod || (bar && p.y > 28)) ? 1 : -1;
                });
    forEachSolidOf(grid,
                   [&](const auto& solid)
                   {
                     EXPECT_EQ(genusOf(solid({.minimumHandleSize = 4}).report), int{bar});
                     const auto [surface, report] = solid({.minimumHandleSize = 8});
                     EXPECT_EQ(genusOf(report), 0);
                     EXPECT_EQ(report.components, 1);
                     EXPECT_EQ(surface.removedHandles, int{bar});
                   });
  }
}

TEST(Cleaning, TheGenusFallsByTheCountAndNoPartComesOrGoes)
{
  std::int64_t removed = 0;
  forSeeds(
      12,
      [&](std::uint64_t seed)
      {
        forEachSolidOf(
            roughField(seed, {std::array{35, 9, 70}[seed / 3 % 3], 14, 11}),
            [&](const auto& solid)
            {
              const MeshReport before = solid({}).report;
              const auto [surface, after] = solid({.minimumHandleSize = std::array{2, 5, 12, 40}[seed % 4]});
              EXPECT_EQ(after.components, before.components);
              EXPECT_EQ(genusOf(before) - genusOf(after), surface.removedHandles);
              removed += surface.removedHandles;
            });
      },
      4);
  EXPECT_GT(removed, 200);
}

TEST(Cleaning, EveryKindOfMeshStaysValidAndTheSurfacesApart)
{
  forSeeds(16,
           [](std::uint64_t seed)
           {
             Grid<float> grid = roughField(seed, {15, 12, 11});
             scatter(grid, std::numeric_limits<float>::quiet_NaN(), seed % 4 == 0 ? 0.02 : 0, seed);
             const Volume volume = grid.volume();
             const Cleaning cleaning{seed % 2 == 0 ? 3 : 0, seed % 4 < 2 ? 2 : 0, seed % 5 < 2, 10};
             const Isovalues isovalues{-0.2, 0, 0.25};
             std::vector<SurfaceOptions> all = everyRefinement(isovalues, 1, 0.3);
             all.push_back(keepingTopology(byDistance(isovalues, 4)));
             std::vector<MeshReport> reports;
             for (SurfaceOptions& options : all)
             {
               cleaning.copyTo(options);
               const auto [surface, report] = query(volume, options);
               reports.push_back(report);
               if (options.vertexPlacement == VertexPlacement::OnSurface)
               {
                 EXPECT_EQ(countCrossingPairs(viewOf(surface)), 0) << describe(options);
               }
             }
             EXPECT_TRUE(haveSameTopology(reports.front(), reports.back()));
             SurfaceOptions contour = capped(asContour(isovalues, 0.5));
             cleaning.copyTo(contour);
             EXPECT_TRUE(query(volume, contour).report.closed());

             IntervalOptions interval;
             interval.interval = {-0.2, 0.25};
             interval.refinement = seed % 3 == 0 ? Refinement::FieldValue : Refinement::Distance;
             interval.fieldTolerance = 0.3;
             cleaning.copyTo(interval);
             const Result<Solid> solid = Hierarchy(volume).intervalVolume(interval);
             const CellReport report = validateCells(cellsOf(solid.value), volume, solid.value.boundary);
             EXPECT_TRUE(solid.ok() && report.valid()) << report.description();
           });
}

TEST(Cleaning, AModelAndItsFileKeepIt)
{
  const Grid<float> grid = roughField(1, {20, 17, 15});
  Hierarchy hierarchy(grid.volume());
  const Cleaning cleaning{0, 1, true, 8};
  SurfaceOptions options = fullResolution({0});
  cleaning.copyTo(options);
  const auto [direct, expected] = query(grid.volume(), options);
  ModelSubject subject;
  cleaning.copyTo(subject);
  const std::vector<std::uint8_t> bytes =
      encodeModel(Model::build(hierarchy, ModelKind::Minimal, subject).value).value;
  Result<ModelFile> file = ModelFile::fromBytes(bytes);
  ASSERT_TRUE(file.ok()) << file.message;
  const Surface surface = file.value.isosurface(fullResolution({})).value;
  EXPECT_EQ(file.value.model().value.subject(), subject);
  EXPECT_TRUE(haveSameTopology(validate(viewOf(surface)), expected));
  EXPECT_GT(std::min({direct.removedComponents, direct.filledCavities, direct.removedHandles}), 0);
  EXPECT_EQ(std::tie(surface.removedComponents, surface.filledCavities, surface.removedHandles),
            std::tie(direct.removedComponents, direct.filledCavities, direct.removedHandles));
}

TEST(Cleaning, PiecesAndThreadsGiveTheSameSurface)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = roughField(3 * seed + 1, {36, 20, 38});
             const Volume volume = grid.volume();
             SurfaceOptions options = fullSolids()[seed % 3];
             options.capping = false;
             Cleaning{4, 2, true, 10}.copyTo(options);
             const auto [serial, expected] = query(volume, options, {1, {}});
             EXPECT_TRUE(haveSameBytes(serial, query(volume, options, {4, {}}).surface));
             const Surface joined =
                 SpreadVolume(volume, Spread::ofSeed(volume.size, seed)).isosurface(options);
             EXPECT_TRUE(haveSameTopology(validate(viewOf(joined)), expected));
             EXPECT_EQ(joined.triangleCount(), expected.triangles);
             EXPECT_EQ(joined.removedHandles, serial.removedHandles);
           });
}

} // namespace
} // namespace isodiamond
