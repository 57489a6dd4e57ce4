#include "Core/Validation/MeshDistance.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Shapes.h"
#include "Testing/Support/DenseDistance.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

/// A triangle shrunk to one place.
Mesh dotAt(Double3 point)
{
  return meshOf({point, point, point}, {0, 1, 2});
}

double distanceTo(const MeshView& mesh, Double3 point)
{
  return measureDistance(mesh, dotAt(point).view()).fromReference;
}

TEST(MeshDistance, ReachesFacesEdgesAndCorners)
{
  const Mesh triangle = meshOf({{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}, {0, 1, 2});
  EXPECT_DOUBLE_EQ(distanceTo(triangle.view(), {1, 1, -7}), 7);
  EXPECT_DOUBLE_EQ(distanceTo(triangle.view(), {2, -3, 4}), 5);
  EXPECT_DOUBLE_EQ(distanceTo(triangle.view(), {-3, 2, 4}), 5);
  EXPECT_DOUBLE_EQ(distanceTo(triangle.view(), {4, 4, 1}), 3);
  EXPECT_DOUBLE_EQ(distanceTo(triangle.view(), {6, -1, 2}), 3);
}

TEST(MeshDistance, TreatsADegenerateTriangleAsItsEdges)
{
  const Mesh needle = meshOf({{0, 0, 0}, {0.1, 0.2, 0.2}, {1, 2, 2}}, {0, 1, 2});
  EXPECT_DOUBLE_EQ(distanceTo(needle.view(), {2, 4, 4}), 3);
}

TEST(MeshDistance, ALostPartShowsOnOneSideOnly)
{
  const Mesh one = octahedron();
  const Mesh two = joined(one, moved(one, {10, 0, 0}));
  const MeshDistance lost = measureDistance(one.view(), two.view());
  EXPECT_DOUBLE_EQ(lost.fromReference, 10);
  EXPECT_NEAR(lost.toReference, 0, 1e-15);
  EXPECT_DOUBLE_EQ(measureDistance(two.view(), one.view()).toReference, 10);
}

TEST(MeshDistance, FindsTheFarthestPointOfATriangle)
{
  const Mesh triangle = meshOf({{6, 0, 0}, {0, 6, 0}, {0, 0, 6}}, {0, 1, 2});
  Mesh dots = joined(joined(dotAt({6, 0, 0}), dotAt({0, 6, 0})), dotAt({0, 0, 6}));
  EXPECT_DOUBLE_EQ(measureDistance(triangle.view(), dots.view()).toReference, std::sqrt(24));
  // The farthest points are now a third of the way along each side.
  dots = joined(dots, dotAt({2, 2, 2}));
  EXPECT_NEAR(measureDistance(triangle.view(), dots.view()).toReference, std::sqrt(8), 0.003);
}

TEST(MeshDistance, IsWhatDenseSamplesFindAtAnyWidth)
{
  forSeeds(12,
           [](std::uint64_t seed)
           {
             Random random(seed);
             const double width = std::pow(30, seed % 4);
             const auto rough = [&](std::int32_t count)
             {
               return patch(count, false,
                            [&](double u, double v) {
                              return Double3{u * width, v * width, random.uniform()};
                            });
             };
             const Mesh a = rough(3);
             const Mesh b = rough(5);
             const double dense = denseDistance(a.view(), b.view(), 0);
             const double measured = measureDistance(a.view(), b.view()).largest();
             EXPECT_GE(measured, dense / 1.001);
             EXPECT_LE(measured, dense + 0.07);
           });
}

TEST(MeshDistance, NothingIsInfinitelyFar)
{
  const Mesh mesh = octahedron();
  EXPECT_EQ(measureDistance({}, {}).largest(), 0);
  EXPECT_EQ(measureDistance({}, mesh.view()).toReference, 0);
  EXPECT_EQ(measureDistance({}, mesh.view()).fromReference, std::numeric_limits<double>::infinity());
}

TEST(MeshDistance, LeavesOutWhatIsNotPartOfTheSurface)
{
  Mesh littered = octahedron();
  littered.addPoint({50, 0, 0});
  littered.addTriangle(0, 1, 99);
  littered.addTriangle(0, 1, littered.addPoint({std::numeric_limits<double>::quiet_NaN(), 0, 0}));
  EXPECT_NEAR(measureDistance(littered.view(), littered.view()).largest(), 0, 1e-15);
  EXPECT_NEAR(measureDistance(octahedron().view(), littered.view()).largest(), 0, 1e-15);
}

TEST(MeshDistance, TheTreeFindsWhatTryingEveryTriangleFinds)
{
  const Mesh mesh = torus(3, 1, 12);
  forSeeds(4,
           [&](std::uint64_t seed)
           {
             Random random(seed);
             Mesh dots;
             double farthest = 0;
             for (int i = 0; i < 12; ++i)
             {
               const Double3 point{random.uniform(-5, 5), random.uniform(-5, 5), random.uniform(-2, 2)};
               double nearest = std::numeric_limits<double>::infinity();
               for (std::size_t first = 0; first < mesh.triangles.size(); first += 3)
                 nearest = std::min(
                     nearest,
                     distanceTo({mesh.view().points, mesh.view().triangles.subspan(first, 3)}, point));
               EXPECT_NEAR(distanceTo(mesh.view(), point), nearest, 1e-12);
               dots = joined(dots, dotAt(point));
               farthest = std::max(farthest, nearest);
             }
             EXPECT_NEAR(measureDistance(mesh.view(), dots.view()).fromReference, farthest, 1e-12);
           });
}

} // namespace
} // namespace isodiamond
