#include "Testing/Support/Cells.h"
#include "Testing/Support/Grid.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

/// On the corners of the unit cube, x fastest: of the first `count` of them.
Cells onCube(int count, int corners, std::vector<std::int32_t> cells)
{
  Cells mesh{corners, {}, std::move(cells)};
  for (int corner = 0; corner < count; ++corner)
    mesh.addPoint(Int3{corner & 1, corner >> 1 & 1, corner >> 2}.as<double>());
  return mesh;
}

Cells cube()
{
  return onCube(8, 4, {0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7});
}

Cells square()
{
  return onCube(4, 3, {0, 1, 3, 0, 3, 2});
}

/// The report on a mesh that must be invalid.
CellReport faultsOf(const Cells& mesh)
{
  const CellReport report = validateCells(mesh.view());
  EXPECT_FALSE(report.valid());
  return report;
}

TEST(CellValidator, MeasuresACube)
{
  const Grid<float> grid({2, 2, 2});
  const CellReport report = validateCells(cube().view(), grid.volume());
  EXPECT_TRUE(report.valid()) << report.description();
  EXPECT_EQ(report.cells, 6);
  EXPECT_EQ(report.boundaryFaces, 12);
  EXPECT_EQ(report.components, 1);
  EXPECT_NEAR(report.size, 1, 1e-15);
  EXPECT_NEAR(report.smallestAngle, 45, 1e-12);
  EXPECT_NEAR(report.largestAngle, 90, 1e-12);
  EXPECT_EQ(report.angleCounts, (std::array<std::int64_t, 18>{0, 0, 0, 0, 12, 0, 6, 0, 0, 18}));
}

TEST(CellValidator, MeasuresASquareOfFloatsFromOneSide)
{
  const Cells mesh = square();
  const std::vector<float> floats(mesh.points.begin(), mesh.points.end());
  const CellView view{std::span<const float>(floats), mesh.cells, 3};
  const CellReport report = validateCells(view);
  EXPECT_TRUE(report.valid()) << report.description();
  EXPECT_EQ(report.size, 1);
  EXPECT_EQ(report.boundaryFaces, 4);
  EXPECT_EQ(report.angleCounts, (std::array<std::int64_t, 18>{0, 0, 0, 0, 4, 0, 0, 0, 0, 2}));
  EXPECT_EQ(validateCells(view, Double3{0, 0, -3}).nonPositiveCells, 2);
}

TEST(CellValidator, CountsCurvesAndLoops)
{
  const CellReport report = validateCells(onCube(8, 2, {0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 7, 6}).view());
  EXPECT_TRUE(report.valid()) << report.description();
  EXPECT_EQ(report.components, 3);
  EXPECT_EQ(report.loops, 1);
  EXPECT_EQ(report.boundaryFaces, 4);
  EXPECT_EQ(report.size, 6);
  EXPECT_EQ(faultsOf(onCube(3, 2, {0, 1, 2, 1})).misorientedFaces, 1);
  EXPECT_EQ(faultsOf(onCube(4, 2, {0, 1, 1, 2, 1, 3})).nonManifoldFaces, 1);
}

TEST(CellValidator, FindsBadPointsAndIndices)
{
  for (const std::int32_t index : {-1, 8, 1})
  {
    Cells mesh = cube();
    mesh.cells[0] = index;
    EXPECT_EQ(faultsOf(mesh).badIndices, 1);
  }
  Cells mesh = cube();
  mesh.addPoint({5, 5, 5});
  EXPECT_EQ(faultsOf(mesh).unusedPoints, 1);
  mesh.cells[0] = mesh.addPoint({0, 0, 0});
  EXPECT_EQ(faultsOf(mesh).coincidentPoints, 1);
  mesh.points[3] = std::numeric_limits<double>::quiet_NaN();
  EXPECT_EQ(faultsOf(mesh).nonFinitePoints, 1);
}

TEST(CellValidator, FindsInvertedFlatAndRepeatedCells)
{
  Cells mesh = cube();
  std::swap(mesh.cells[0], mesh.cells[1]);
  EXPECT_EQ(faultsOf(mesh).nonPositiveCells, 1);
  EXPECT_EQ(faultsOf(mesh).misorientedFaces, 2);
  EXPECT_EQ(faultsOf(mesh).unclosedBoundary, 4);
  EXPECT_EQ(faultsOf(onCube(4, 4, {0, 1, 2, 3})).nonPositiveCells, 1);
  EXPECT_EQ(faultsOf(onCube(4, 3, {0, 1, 3, 0, 1, 2})).misorientedFaces, 1);
  mesh = cube();
  mesh.cells.insert(mesh.cells.end(), {0, 1, 3, 7});
  EXPECT_EQ(faultsOf(mesh).nonManifoldFaces, 2);
}

TEST(CellValidator, FindsACrackUnlessItIsOnOneSurface)
{
  const Grid<float> grid({2, 2, 2});
  Cells mesh = cube();
  mesh.cells.resize(20);
  EXPECT_TRUE(validateCells(mesh.view()).valid());
  EXPECT_EQ(validateCells(mesh.view(), grid.volume()).crackFaces, 2);
  std::vector<std::uint8_t> boundary(8, Solid::LowerSurface);
  EXPECT_TRUE(validateCells(mesh.view(), grid.volume(), boundary).valid());
  boundary[5] = Solid::UpperSurface;
  EXPECT_EQ(validateCells(mesh.view(), grid.volume(), boundary).crackFaces, 1);
}

TEST(CellValidator, KnowsWhereAnImageEnds)
{
  Grid<float> grid({3, 2, 1});
  EXPECT_EQ(validateCells(square().view(), grid.volume()).crackFaces, 1);
  Cells line{2, {0, 0.5, 0, 1, 0.5, 0}, {0, 1}};
  EXPECT_EQ(validateCells(line.view(), grid.volume()).crackFaces, 1);
  grid.at(2, 1, 0) = std::numeric_limits<float>::quiet_NaN();
  EXPECT_TRUE(validateCells(square().view(), grid.volume()).valid());
  EXPECT_TRUE(validateCells(line.view(), grid.volume()).valid());
  line.points[3] = 1.5;
  line.points[2] = 1e-6;
  EXPECT_EQ(validateCells(line.view(), grid.volume()).outsidePoints, 2);
}

} // namespace
} // namespace isodiamond
