#include "Core/Support/Bits.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Support/TessellationErrors.h"

namespace isodiamond
{
namespace
{

using CornerSets = std::vector<std::array<std::int32_t, 4>>;

CornerSets cornerSetsOf(std::span<const std::int32_t> corners, std::span<const std::int32_t> sources = {})
{
  CornerSets cells(corners.size() / 4);
  for (std::size_t i = 0; i < corners.size(); ++i)
    cells[i / 4][i % 4] = sources.empty() ? corners[i] : sources[corners[i]];
  for (auto& cell : cells)
    std::ranges::sort(cell);
  std::ranges::sort(cells);
  return cells;
}

/// Of the solid: its points, less its edges, and so on.
std::int64_t eulerNumberOf(const OwnedTetrahedra& mesh)
{
  std::set<std::vector<std::int32_t>> simplices;
  for (const auto& cell : cornerSetsOf(mesh.tetrahedra))
    for (unsigned corners = 1; corners < 16; ++corners)
    {
      std::vector<std::int32_t> simplex;
      forEachBit(corners, [&](int corner) { simplex.push_back(cell[corner]); });
      simplices.insert(simplex);
    }
  return 2 * std::ranges::count_if(simplices, [](const auto& simplex) { return simplex.size() % 2 == 1; }) -
         std::ssize(simplices);
}

/// Holds each mesh of one input to the promises. A broken one fails the test.
class TessellationJudge
{
public:
  struct Level
  {
    Tetrahedra extracted;
    TessellationErrors errors;
    std::int64_t cells;
  };

  explicit TessellationJudge(OwnedTetrahedra given)
      : input(std::move(given)), tessellation(valueOf(Tessellation::build(input.view()))),
        all(valueOf(tessellation.extract({.refinement = Refinement::FullResolution}))),
        full(meshOf(all, input)), fullReport_(reportOn(full))
  {
    EXPECT_TRUE(all.fieldBound == 0 && all.domainBound == 0);
  }

  Level run(TessellationOptions options)
  {
    SCOPED_TRACE("field " + std::to_string(options.fieldTolerance) + ", domain " +
                 std::to_string(options.domainTolerance));
    options.neighbors = true;
    Tetrahedra extracted = valueOf(tessellation.extract(options));
    const OwnedTetrahedra mesh = meshOf(extracted, input);
    const CellReport report = reportOn(mesh);
    EXPECT_EQ(report.components, fullReport_.components);
    EXPECT_EQ(eulerNumberOf(mesh), eulerNumberOf(full));
    EXPECT_EQ(std::ranges::count(extracted.neighbors, -1), report.boundaryFaces);
    TessellationErrors errors = measureErrors(mesh, full);
    EXPECT_LE(errors.domain, extracted.domainBound + 1e-11);
    if (options.isovalues.empty())
    {
      EXPECT_LE(errors.largestField(), extracted.fieldBound + 1e-12);
    }
    if (options.maximumCells == 0 && !options.region)
    {
      EXPECT_LE(extracted.fieldBound, options.fieldTolerance);
      EXPECT_LE(extracted.domainBound, options.domainTolerance);
    }
    return {std::move(extracted), std::move(errors), report.cells};
  }

  void runSome(Random& random)
  {
    for (const double field : {0.003, 0.02, 0.1, 2.0})
      if (!::testing::Test::HasFailure())
        run({.fieldTolerance = field * random.uniform(0.7, 1.4),
             .domainTolerance = std::array{0.0, 0.001, 0.005, 0.02}[random.below(4)]});
  }

  OwnedTetrahedra input;
  Tessellation tessellation;
  Tetrahedra all;
  OwnedTetrahedra full;

private:
  [[nodiscard]] CellReport reportOn(const OwnedTetrahedra& mesh) const
  {
    CellReport report = validateCells({std::span<const double>(mesh.points), mesh.tetrahedra, 4});
    EXPECT_LE(std::exchange(report.coincidentPoints, 0), tessellation.mending().seamPoints);
    EXPECT_TRUE(isValid(report));
    return report;
  }

  CellReport fullReport_;
};

TEST(Tessellation, OfRandomDelaunayMeshesKeepsThePromises)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             Random random(seed);
             TessellationJudge oracle(delaunayField(100 + static_cast<int>(random.below(400)), seed));
             EXPECT_TRUE(cornerSetsOf(oracle.all.tetrahedra, oracle.all.sources) ==
                         cornerSetsOf(oracle.input.tetrahedra));
             EXPECT_GT(oracle.tessellation.mending().turnedCells, 0);
             oracle.runSome(random);
             EXPECT_LT(oracle.run({.fieldTolerance = 0.1, .domainTolerance = 0.02}).cells,
                       std::ssize(oracle.input.tetrahedra) / 8);
           });
}

TEST(Tessellation, OfDomainsWithHolesKeepsThePromises)
{
  forSeeds(8,
           [](std::uint64_t seed)
           {
             Random random(seed);
             const Grid<float> solid = smoothField({11, 10, 9}, seed + 100, 4);
             // A tunnel, a cavity, and cells that touch only at an edge or a corner.
             const auto wanted = [&](Int3 cell)
             {
               return !(cell.x == 2 && cell.y == 3) && cell != Int3{6, 5, 4} &&
                      (seed % 2 == 0 || solid.at(cell.x, cell.y, cell.z) > -0.1);
             };
             TessellationJudge oracle(
                 tetrahedraOf(smoothField(solid.size, seed, 14), seed % 4 < 2 ? 0 : 0.12, wanted));
             EXPECT_TRUE(cornerSetsOf(oracle.all.tetrahedra, oracle.all.sources) ==
                         cornerSetsOf(oracle.input.tetrahedra));
             oracle.runSome(random);
           });
}

TEST(Tessellation, ALinearFieldInABoxNeedsOnlyAFewCells)
{
  TessellationJudge oracle(tetrahedraOf(sampled({9, 9, 9}, [](Double3 p) { return p.x + 2 * p.y - p.z; })));
  EXPECT_LT(oracle.run({.fieldTolerance = 1e-6, .domainTolerance = 0}).cells, 6 * 8 * 8 * 8 / 20);
}

TEST(Tessellation, ScalingTheDataChangesNothing)
{
  OwnedTetrahedra mesh = delaunayField(300, 1);
  const auto cellsOf = [&]
  {
    return cornerSetsOf(valueOf(valueOf(Tessellation::build(mesh.view()))
                                    .extract({.fieldTolerance = 0.03, .domainTolerance = 0.004}))
                            .tetrahedra);
  };
  const CornerSets plain = cellsOf();
  for (const double factor : {1000.0, 1e-200})
  {
    std::ranges::for_each(mesh.values, [&](double& value) { value *= factor; });
    std::ranges::for_each(mesh.points, [&](double& coordinate) { coordinate /= factor; });
    EXPECT_TRUE(cellsOf() == plain) << factor;
  }
}

/// Two blocks that meet at x = 4, each with its own points there.
OwnedTetrahedra abutting(bool sameDiagonals, double jump)
{
  const Grid<float> grid = sampled({5, 5, 5}, [](Double3 p) { return p.z * p.z; });
  OwnedTetrahedra mesh = tetrahedraOf(grid);
  const OwnedTetrahedra other = mesh;
  for (std::size_t point = 0; point < other.values.size(); ++point)
  {
    const Double3 place = other.point(point);
    mesh.add({place.x + 4, sameDiagonals ? place.y : 4 - place.y, place.z}, other.values[point] + jump);
  }
  for (const std::int32_t point : other.tetrahedra)
    mesh.tetrahedra.push_back(point + 125);
  return mesh;
}

TEST(Tessellation, MergesASeamOnlyWhereThatLeavesAManifoldAndTheSameField)
{
  for (const auto& [sameDiagonals, jump, merged] :
       {std::tuple{true, 0.0, 25}, {false, 0.0, 0}, {true, 1.0, 0}})
  {
    TessellationJudge oracle(abutting(sameDiagonals, jump));
    EXPECT_TRUE(oracle.tessellation.mending() == (Mending{384, 0, 0, merged, 25 - merged, 0}));
    oracle.run({.fieldTolerance = 0.05});
  }
}

TEST(Tessellation, DropsCellsWithoutVolumeAndKeepsTheMeshAroundMissingValues)
{
  OwnedTetrahedra mesh = tetrahedraOf(sampled({7, 7, 7}, [](Double3 p) { return p.x; }));
  mesh.add({nan, 0, 0}, 0);
  mesh.tetrahedra.insert(mesh.tetrahedra.end(), {0, 0, 1, 7, 0, 1, 7, 8, 0, 1, 7, 343});
  mesh.values[171] = nan;
  const Tessellation tessellation = valueOf(Tessellation::build(mesh.view()));
  EXPECT_EQ(tessellation.mending().droppedCells, 3);
  const Tetrahedra coarse = valueOf(tessellation.extract({}));
  const auto around = [](CornerSets cells)
  {
    std::erase_if(cells, [](const auto& cell) { return std::ranges::count(cell, 171) == 0; });
    return cells;
  };
  EXPECT_LT(coarse.sources.size(), 100U);
  EXPECT_TRUE(around(cornerSetsOf(coarse.tetrahedra, coarse.sources)) ==
              around(cornerSetsOf(mesh.tetrahedra)));
}

TEST(Tessellation, WhatItDropsSetsNoScaleAndSpoilsNoMerge)
{
  const OwnedTetrahedra shared = tetrahedraOf(smoothField({7, 7, 7}, 1, 5));
  OwnedTetrahedra loose;
  for (const std::int32_t point : shared.tetrahedra)
  {
    loose.tetrahedra.push_back(static_cast<std::int32_t>(loose.values.size()));
    loose.add(shared.point(point), shared.values[point]);
  }
  const auto far = static_cast<std::int32_t>(loose.values.size());
  loose.add({1000, 0, 0}, 1e6);
  loose.tetrahedra.insert(loose.tetrahedra.end(), {0, 0, 1, far, 2000, 2001, 2003, 2002});
  TessellationJudge oracle(loose);
  EXPECT_EQ(oracle.tessellation.mending().repeatedCells, 1);
  EXPECT_EQ(oracle.full.values.size(), shared.values.size());
  EXPECT_EQ(oracle.full.tetrahedra.size(), shared.tetrahedra.size());
  oracle.run({.fieldTolerance = 0.05});
}

TEST(Tessellation, CoarsensAFanAroundOneEdge)
{
  OwnedTetrahedra fan;
  fan.add({0, 0, -1}, 0);
  fan.add({0, 0, 1}, 1);
  for (int i = 0; i < 200; ++i)
  {
    fan.add({std::cos(0.0314 * i), std::sin(0.0314 * i), 0}, 0.5);
    fan.tetrahedra.insert(fan.tetrahedra.end(), {0, 1, 2 + i, 2 + (i + 1) % 200});
  }
  EXPECT_LT(TessellationJudge(fan).run({}).cells, 150);
}

class TessellationOfWaves : public ::testing::Test
{
protected:
  TessellationJudge judge_{tetrahedraOf(smoothField({19, 17, 15}, 3, 12))};
};

TEST_F(TessellationOfWaves, RefinesInARegionAndNearIsovalues)
{
  const std::int64_t uniform = judge_.run({.fieldTolerance = 0.002}).cells;
  for (const double factor : {0.0, 0.01})
  {
    const auto level = judge_.run({.fieldTolerance = 0.2, .region = Region{{-1, -1, -1}, {3, 3, 3}, factor}});
    EXPECT_LT(level.cells, (factor > 0 ? uniform : std::ssize(judge_.input.tetrahedra) / 4) * 2 / 3);
    for (std::size_t point = 0; point < judge_.full.values.size(); ++point)
      if (highest(judge_.full.point(point), Double3{3, 3, 3}) == Double3{3, 3, 3})
      {
        EXPECT_LE(level.errors.field[point], 0.2 * factor + 1e-12);
        EXPECT_TRUE(factor > 0 || std::ranges::binary_search(level.extracted.sources, point));
      }
  }

  const auto [low, high] = std::ranges::minmax(judge_.full.values);
  const double isovalue = std::lerp(low, high, 0.9);
  const auto level = judge_.run({.fieldTolerance = 0.002, .isovalues = {isovalue, 2 * high - low}});
  EXPECT_LT(level.cells, uniform * 2 / 3);
  const OwnedTetrahedra mesh = meshOf(level.extracted, judge_.input);
  OwnedTetrahedra crossed{mesh.points, {}, mesh.values};
  for (const auto& cell : cornerSetsOf(mesh.tetrahedra))
    if (const auto [least, most] = std::minmax(
            {mesh.values[cell[0]], mesh.values[cell[1]], mesh.values[cell[2]], mesh.values[cell[3]]},
            std::less{});
        least <= isovalue && isovalue <= most)
      crossed.tetrahedra.insert(crossed.tetrahedra.end(), cell.begin(), cell.end());
  EXPECT_FALSE(crossed.tetrahedra.empty());
  EXPECT_LE(measureErrors(crossed, judge_.full).largestInside, 0.002);
}

TEST_F(TessellationOfWaves, KeepsAndUsesACellBudgetForTheWorstErrors)
{
  const auto free = judge_.run({.fieldTolerance = 0.02});
  for (const std::int64_t most : {std::int64_t{500}, free.cells})
  {
    const auto level = judge_.run({.refinement = Refinement::FullResolution, .maximumCells = most});
    EXPECT_TRUE(level.cells <= most && level.cells >= most - 20) << level.cells;
    EXPECT_TRUE(most < free.cells || level.extracted.fieldBound <= 0.021);
  }
}

TEST_F(TessellationOfWaves, IsSmallAndTheSameOnAnyNumberOfThreads)
{
  EXPECT_LE(judge_.tessellation.bytes(), 48 * judge_.input.values.size());
  const Tetrahedra alone = valueOf(valueOf(Tessellation::build(judge_.input.view(), {1, {}})).extract({}));
  EXPECT_TRUE(std::ranges::equal(alone.tetrahedra, valueOf(judge_.tessellation.extract({})).tetrahedra));
  int reports = 0;
  EXPECT_EQ(Tessellation::build(judge_.input.view(), {1, [&](double) { return ++reports < 200; }}).status,
            Status::Cancelled);
}

TEST(Tessellation, NamesWhatIsWrong)
{
  OwnedTetrahedra mesh = tetrahedraOf(Grid<float>({2, 2, 2}, 0));
  const Tessellation cube = valueOf(Tessellation::build(mesh.view()));
  for (const auto& [options, words] :
       {std::pair{TessellationOptions{.fieldTolerance = nan}, "field tolerance"},
        {{.domainTolerance = -1}, "domain tolerance"},
        {{.refinement = Refinement::Distance}, "Field Value"},
        {{.isovalues = {nan}}, "isovalue"},
        {{.region = Region{{1, 0, 0}}}, "bounds"},
        {{.maximumCells = -1}, "cells"}})
    EXPECT_NE(cube.extract(options).message.find(words), std::string::npos) << words;
  EXPECT_FALSE(Tessellation().extract({}).ok());
  mesh.tetrahedra[5] = 8;
  EXPECT_NE(Tessellation::build(mesh.view()).message.find("does not exist"), std::string::npos);
  mesh.tetrahedra.clear();
  EXPECT_NE(Tessellation::build(mesh.view()).message.find("no 3D cell"), std::string::npos);
}

} // namespace
} // namespace isodiamond
