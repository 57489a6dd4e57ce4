#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Shapes.h"
#include "Testing/Support/Reference.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

/// Between a triangle in the plane z = 0, of points 0 to 2, and a second one over those and `more`.
std::int64_t crossingsWith(std::initializer_list<Double3> more, std::array<std::int32_t, 3> second)
{
  Mesh mesh = meshOf({{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}, {0, 1, 2, second[0], second[1], second[2]});
  for (const Double3 point : more)
    mesh.addPoint(point);
  return countCrossingPairs(mesh.view());
}

std::int64_t crossingsInFloat(const Mesh& mesh)
{
  const std::vector<float> points(mesh.points.begin(), mesh.points.end());
  return countCrossingPairs({std::span(points), mesh.triangles});
}

TEST(Crossings, AThinTriangleInAWedgeOverlapsNothing)
{
  // The first is within rounding of the second's plane, but the second is far from the first's.
  constexpr double step = 1.0 / 512;
  const Mesh wedge = meshOf({{36, 2, 2}, {36 + step, 2, 2}, {37.5, 2, 1.5}, {36 + step, 2 - step, step}},
                            {0, 1, 2, 3, 2, 1});
  EXPECT_EQ(crossingsInFloat(wedge), 0);
}

TEST(Crossings, SeparateTrianglesCountIfTheyPenetrate)
{
  EXPECT_EQ(crossingsWith({{1, 1, -1e-6}, {1, 2, 3}, {2, 1, 3}}, {3, 4, 5}), 1);
  EXPECT_EQ(crossingsWith({{1, 1, 0}, {1, 2, 3}, {2, 1, 3}}, {3, 4, 5}), 0);
  EXPECT_EQ(crossingsWith({{1.9, 2, -1}, {1.9, 2, 1}, {4, 4, 0}}, {3, 4, 5}), 1);
  EXPECT_EQ(crossingsWith({{2.1, 2, -1}, {2.1, 2, 1}, {4, 4, 0}}, {3, 4, 5}), 0);
}

TEST(Crossings, TrianglesInOnePlaneCountIfTheyOverlap)
{
  EXPECT_EQ(crossingsWith({{1, 1, 0}, {2, 1, 0}, {1, 2, 0}}, {3, 4, 5}), 1);
  EXPECT_EQ(crossingsWith({{3, 3, 0}, {4, 3, 0}, {2, 2, 0}}, {3, 4, 5}), 0);
  EXPECT_EQ(crossingsWith({}, {2, 1, 0}), 1);
}

TEST(Crossings, ASharedVertexIsNoCrossing)
{
  EXPECT_EQ(crossingsWith({{-1, -1, 1}, {-1, -1, -1}}, {0, 3, 4}), 0);
  EXPECT_EQ(crossingsWith({{-1, 0, 0}, {0, -1, 0}}, {0, 3, 4}), 0);
  EXPECT_EQ(crossingsWith({{1, 1, 1}, {1, 1, -1}}, {0, 3, 4}), 1);
  EXPECT_EQ(crossingsWith({{1, 1, 0}, {-1, 1, 0}}, {0, 3, 4}), 1);
}

TEST(Crossings, ASharedEdgeCountsOnlyIfFoldedFlat)
{
  EXPECT_EQ(crossingsWith({{1, -1, 0}}, {1, 0, 3}), 0);
  EXPECT_EQ(crossingsWith({{1, 1, 1e-4}}, {1, 0, 3}), 0);
  EXPECT_EQ(crossingsWith({{1, 1, 0}}, {1, 0, 3}), 1);
}

TEST(Crossings, RoundedSliversInATiltedPlaneDoNotCross)
{
  for (const double width : {7.0, 7e-3, 7e-5})
  {
    const Mesh mesh = sheet({100.1, 70.3, 9.7}, {3.6, 4.8, -8}, Double3{-0.8, 0.6, 0} * width, 30);
    EXPECT_EQ(countCrossingPairs(mesh.view()), 0) << width;
    EXPECT_EQ(crossingsInFloat(mesh), 0) << width;
  }
}

TEST(Crossings, MarchingTetrahedraNeverCross)
{
  const Grid<float> grid = fewValuesField({9, 8, 7}, 1);
  for (const FrameKind& kind : frameKinds)
  {
    const Mesh mesh = referenceFullSurface(ReferenceField(grid.volume(kind.make(grid.size))), 0);
    EXPECT_EQ(countCrossingPairs(mesh.view()), 0) << kind;
  }
  EXPECT_EQ(crossingsInFloat(moved(referenceFullSurface(ReferenceField(grid.volume()), 0), {500, 500, 500})),
            0);
}

TEST(Crossings, TheTreeFindsWhatTryingEveryPairFinds)
{
  const Mesh mesh = joined(torus(3, 1, 6), moved(torus(3, 1, 6), {1.3, 0.4, 0.7}));
  const MeshView view = mesh.view();
  std::int64_t expected = 0;
  for (std::size_t i = 0; i < view.triangleCount(); ++i)
    for (std::size_t j = 0; j < i; ++j)
    {
      const std::array pair{view.indices(i)[0], view.indices(i)[1], view.indices(i)[2],
                            view.indices(j)[0], view.indices(j)[1], view.indices(j)[2]};
      expected += countCrossingPairs({view.points, pair});
    }
  EXPECT_GT(expected, 20);
  EXPECT_EQ(countCrossingPairs(view), expected);
  EXPECT_EQ(countCrossingPairs({}), 0);
}

} // namespace
} // namespace isodiamond
