#include "Testing/Core/Oracles/Shapes.h"
#include "Testing/Support/Assertions.h"

namespace isodiamond
{
namespace
{

TEST(Validator, MeasuresAnOctahedron)
{
  const MeshReport report = validate(octahedron().view());
  EXPECT_TRUE(isValid(report));
  EXPECT_TRUE(report.closed());
  EXPECT_EQ(report.components, 1);
  EXPECT_EQ(report.eulerNumber, 2);
  EXPECT_NEAR(report.enclosedVolume, 4.0 / 3, 1e-12);
  EXPECT_NEAR(report.area, 4 * std::numbers::sqrt3, 1e-12);
  EXPECT_EQ(report.sliverShare, 0);
}

TEST(Validator, MeasuresATorusFarFromTheOrigin)
{
  const MeshReport report = validate(moved(torus(3, 1, 128), {615850, 5846925, 758}).view());
  constexpr double pi2 = std::numbers::pi * std::numbers::pi;
  EXPECT_TRUE(isValid(report));
  EXPECT_EQ(report.eulerNumber, 0);
  EXPECT_NEAR(report.enclosedVolume, 6 * pi2, 0.1);
  EXPECT_NEAR(report.area, 12 * pi2, 0.1);
}

TEST(Validator, GivesAnInwardMeshANegativeVolume)
{
  Mesh mesh = octahedron();
  std::ranges::reverse(mesh.triangles);
  EXPECT_NEAR(validate(mesh.view()).enclosedVolume, -4.0 / 3, 1e-12);
}

TEST(Validator, CountsComponentsAndLoops)
{
  Mesh ring = sheet({5, 0, 0}, {3, 0, 0}, {0, 3, 0}, 3);
  ring.triangles.erase(ring.triangles.begin() + 24, ring.triangles.begin() + 30); // the middle square
  const MeshReport report = validate(joined(octahedron(), ring).view());
  EXPECT_TRUE(isValid(report));
  EXPECT_EQ(report.components, 2);
  EXPECT_EQ(report.eulerNumber, 2);
  EXPECT_EQ(report.boundaryEdges, 16);
  EXPECT_EQ(report.boundaryLoops, 2);
}

TEST(Validator, TakesAnEmptyMeshAndFloatPoints)
{
  EXPECT_TRUE(isValid(validate(MeshView{})));
  const Mesh mesh = octahedron();
  const std::vector<float> points(mesh.points.begin(), mesh.points.end());
  EXPECT_EQ(validate({std::span(points), mesh.triangles}).description(), validate(mesh.view()).description());
}

TEST(Validator, CountsAnglesUnderTenDegrees)
{
  // The tangent of 10 degrees is 0.1763.
  const Mesh thin = sheet({0, 0, 0}, {1, 0, 0}, {0, 0.176, 0});
  const Mesh wide = sheet({0, 0, 1}, {1, 0, 0}, {0, 0.177, 0});
  EXPECT_EQ(validate(joined(thin, wide).view()).sliverShare, 0.5);
}

void expectFault(const Mesh& mesh, std::int64_t MeshReport::*fault, std::int64_t count,
                 const std::string& name)
{
  const MeshReport report = validate(mesh.view());
  EXPECT_EQ(report.*fault, count);
  EXPECT_FALSE(report.valid());
  EXPECT_NE(report.description().find(name + ": " + std::to_string(count)), std::string::npos)
      << report.description();
}

TEST(Validator, FindsBadIndices)
{
  Mesh mesh = octahedron();
  mesh.addTriangle(0, 1, 6);
  mesh.addTriangle(0, -1, 2);
  mesh.addTriangle(3, 4, 3);
  mesh.triangles.push_back(0);
  expectFault(mesh, &MeshReport::badIndices, 4, "bad indices");
  EXPECT_EQ(validate(mesh.view()).eulerNumber, 2);
}

TEST(Validator, FindsPointsThatAreNotFinite)
{
  Mesh mesh = octahedron();
  mesh.points[1] = std::numeric_limits<double>::quiet_NaN();
  mesh.points[8] = std::numeric_limits<double>::infinity();
  expectFault(mesh, &MeshReport::nonFinitePoints, 2, "not finite");
}

TEST(Validator, FindsAnUnusedPoint)
{
  Mesh mesh = octahedron();
  mesh.addPoint({5, 5, 5});
  expectFault(mesh, &MeshReport::unusedPoints, 1, "unused points");
}

TEST(Validator, FindsCoincidentPoints)
{
  expectFault(joined(octahedron(), moved(octahedron(), {2, 0, 0})), &MeshReport::coincidentPoints, 1,
              "coincident points");
}

TEST(Validator, FindsADegenerateTriangle)
{
  expectFault(meshOf({{0, 0, 0}, {1, 2, 3}, {3, 6, 9}}, {0, 1, 2}), &MeshReport::degenerateTriangles, 1,
              "degenerate triangles");
}

TEST(Validator, FindsANonManifoldEdge)
{
  Mesh mesh = octahedron();
  mesh.addTriangle(0, 1, mesh.addPoint({2, 2, 0}));
  expectFault(mesh, &MeshReport::nonManifoldEdges, 1, "non-manifold edges");
}

TEST(Validator, FindsOpenFansThatShareAVertex)
{
  expectFault(meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}, {0, 1, 2, 0, 3, 4}),
              &MeshReport::nonManifoldVertices, 1, "non-manifold vertices");
}

TEST(Validator, FindsClosedFansThatShareAVertex)
{
  Mesh mesh = joined(octahedron(), moved(octahedron(), {3, 0, 0}));
  std::ranges::replace(mesh.triangles, 8, 0);
  expectFault(mesh, &MeshReport::nonManifoldVertices, 1, "non-manifold vertices");
}

TEST(Validator, FindsAFlippedTriangle)
{
  Mesh mesh = octahedron();
  std::swap(mesh.triangles[0], mesh.triangles[1]);
  expectFault(mesh, &MeshReport::misorientedEdges, 3, "misoriented edges");
}

} // namespace
} // namespace isodiamond
