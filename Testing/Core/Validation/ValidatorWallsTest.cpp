#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Shapes.h"
#include "Testing/Support/Assertions.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/Reference.h"

namespace isodiamond
{
namespace
{

constexpr float nan = std::numeric_limits<float>::quiet_NaN();

/// The plane z = 0.5 over the cells from (x, y) to (x + width, y + depth).
Mesh floorOver(double x, double y, double width, double depth)
{
  return sheet({x, y, 0.5}, {width, 0, 0}, {0, depth, 0});
}

TEST(ValidatorWalls, AMeshMayEndOnlyAtTheVolumesWalls)
{
  const Grid<float> grid({5, 5, 2});
  expectValid(floorOver(0, 0, 4, 4).view(), grid.volume());
  for (const double width : {3.0, 4 - 1.0 / 512})
  {
    const MeshReport report = validate(floorOver(0, 0, width, 4).view(), grid.volume());
    EXPECT_EQ(report.crackEdges, 1);
    EXPECT_FALSE(report.valid());
  }
}

TEST(ValidatorWalls, AnEdgeFromOneWallToAnotherIsACrack)
{
  const Grid<float> grid({2, 2, 2});
  Mesh mesh = meshOf({{0, 0, 0.5}, {1, 0, 0.5}, {0, 1, 0.5}}, {0, 1, 2});
  EXPECT_EQ(validate(mesh.view(), grid.volume()).crackEdges, 1);
}

TEST(ValidatorWalls, FindsPointsBeyondTheWalls)
{
  const Grid<float> grid({5, 5, 2});
  const MeshReport report = validate(floorOver(0, 0, 4.001, 4).view(), grid.volume());
  EXPECT_EQ(report.outsidePoints, 2);
  EXPECT_FALSE(report.valid());
}

void expectDataEndsAtThree(const Volume& volume)
{
  expectValid(floorOver(0, 0, 3, 1).view(), volume);
  EXPECT_EQ(validate(floorOver(0, 0, 2, 1).view(), volume).crackEdges, 1);
  EXPECT_EQ(validate(floorOver(0, 0, 4, 1).view(), volume).outsidePoints, 2);
}

TEST(ValidatorWalls, EveryKindOfMissingDataMakesAWall)
{
  Grid<float> grid({5, 2, 2});
  Volume volume = grid.volume();
  volume.fillValue = 1e20;
  for (const float value : {nan, -std::numeric_limits<float>::infinity(), 1e20F})
  {
    grid.at(4, 1, 1) = value;
    expectDataEndsAtThree(volume);
  }

  Grid<std::uint8_t> marks(grid.size, 1);
  marks.at(4, 0, 0) = 2;
  volume = grid.volume();
  volume.hiddenSamples = {marks.values.data(), 2};
  expectDataEndsAtThree(volume);

  const std::array<std::uint8_t, 4> cells{0, 1, 0, 32};
  volume = grid.volume();
  volume.hiddenCells = {cells.data(), 32};
  expectDataEndsAtThree(volume);
}

TEST(ValidatorWalls, ALongEdgeMustStayInTheWallAllTheWay)
{
  const Grid<float> grid({6, 3, 2});
  std::array<std::uint8_t, 10> cells{0, 0, 0, 0, 0, 1, 1, 1, 1, 1};
  Volume volume = grid.volume();
  volume.hiddenCells = {cells.data()};
  expectValid(floorOver(0, 0, 5, 1).view(), volume);
  cells[6] = 0;
  EXPECT_EQ(validate(floorOver(0, 0, 5, 1).view(), volume).crackEdges, 1);
}

TEST(ValidatorWalls, PointsMayLeaveTheWallOnlyWhereCellsTouchAtAnEdge)
{
  const Grid<float> grid({3, 3, 2});
  std::array<std::uint8_t, 4> cells{0, 1, 1, 0};
  Volume volume = grid.volume();
  volume.hiddenCells = {cells.data()};
  const auto partedBy = [](double margin)
  {
    Mesh first = floorOver(0, 0, 1, 1);
    for (std::size_t i = 0; i < first.points.size(); i += 3)
      if (first.points[i] == 1 && first.points[i + 1] == 1)
        first.points[i] = first.points[i + 1] = 1 - margin;
    return joined(first, floorOver(1, 1, 1, 1));
  };
  EXPECT_EQ(expectValid(partedBy(1.0 / 2048).view(), volume).doubledPoints, 1);
  EXPECT_EQ(validate(partedBy(0).view(), volume).coincidentPoints, 1);
  EXPECT_EQ(validate(partedBy(1.0 / 1024).view(), volume).crackEdges, 2);
  cells[3] = 1;
  EXPECT_EQ(validate(partedBy(1.0 / 2048).view(), volume).doubledPoints, 0);
}

TEST(ValidatorWalls, ASampleWithSeveralSheetsOfWallIsAPinch)
{
  struct Case
  {
    const char* name;
    std::array<std::uint8_t, 8> hidden;
    int sheets;
  };
  const Grid<float> grid({3, 3, 3});
  for (const Case& known :
       {Case{"no wall", {0, 0, 0, 0, 0, 0, 0, 0}, 1}, Case{"a flat wall", {1, 1, 1, 1, 0, 0, 0, 0}, 1},
        Case{"valid cells at a corner", {0, 1, 1, 1, 1, 1, 1, 0}, 2},
        Case{"valid cells at an edge", {0, 1, 1, 0, 1, 1, 1, 1}, 2},
        Case{"dropped cells at a corner", {1, 0, 0, 0, 0, 0, 0, 1}, 2},
        Case{"dropped cells at an edge", {1, 0, 0, 1, 0, 0, 0, 0}, 1},
        Case{"three valid cells at edges", {0, 1, 1, 0, 1, 0, 1, 1}, 3},
        Case{"a chequerboard", {0, 1, 1, 0, 1, 0, 0, 1}, 4}})
  {
    SCOPED_TRACE(known.name);
    Volume volume = grid.volume();
    volume.hiddenCells = {known.hidden.data()};
    Mesh mesh;
    for (int i = 0; i < 5; ++i)
      mesh.addPoint({1, 1, 1});
    const MeshReport report = validate(mesh.view(), volume);
    EXPECT_EQ(report.doubledPoints, known.sheets > 1 ? 4 : 0);
    EXPECT_EQ(report.coincidentPoints, 4);
  }
}

TEST(ValidatorWalls, FindsAHoleInEveryFrame)
{
  Grid<float> grid = ballField({12, 17, 17});
  grid.at(3, 8, 8) = nan;
  for (const FrameKind& kind : frameKinds)
  {
    SCOPED_TRACE(kind.name);
    const Volume volume = grid.volume(kind.make(grid.size));
    Mesh mesh = referenceFullSurface(ReferenceField(volume), 0);
    EXPECT_EQ(expectValid(mesh.view(), volume).boundaryLoops, 2);
    const std::vector<float> rounded(mesh.points.begin(), mesh.points.end());
    EXPECT_EQ(validate({std::span(rounded), mesh.triangles}, volume).crackEdges, 0);
    mesh.triangles.erase(mesh.triangles.begin(), mesh.triangles.begin() + 3);
    EXPECT_EQ(validate(mesh.view(), volume).crackEdges, 3);
  }
}

} // namespace
} // namespace isodiamond
