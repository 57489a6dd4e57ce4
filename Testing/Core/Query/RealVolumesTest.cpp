#include "Core/Support/Calls.h"
#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/DenseDistance.h"
#include "Testing/Support/Reference.h"
#include "Testing/Support/Scan.h"

namespace isodiamond
{
namespace
{

/// Figures from an independent, literal implementation, on volumes padded as in the isodiamond paper.
struct KnownSurface
{
  const char* name;
  std::int64_t side;
  double isovalue;
  std::int64_t triangles;
  std::int64_t points;
  std::int64_t components;
  std::int64_t eulerNumber;
  std::array<std::int64_t, 3> fieldTriangles;

  friend std::ostream& operator<<(std::ostream& stream, const KnownSurface& known)
  {
    return stream << known.name;
  }
};

constexpr std::array fieldTolerances{0.01, 0.03, 0.1};

class ReferenceTable : public ::testing::TestWithParam<KnownSurface>
{
protected:
  void SetUp() override
  {
    const std::optional<Scan> found = findScan(GetParam().name);
    if (!found)
      GTEST_SKIP() << "No real volumes in " << dataDirectory();
    scan_ = padded(*found, {GetParam().side, GetParam().side, GetParam().side});
  }

  [[nodiscard]] Volume volume() const { return scan_.volume(); }

private:
  Scan scan_;
};

TEST_P(ReferenceTable, IsMetByCore)
{
  const KnownSurface& known = GetParam();
  SurfaceOracle oracle(volume(), {known.isovalue});
  const MeshReport& full = oracle.full().report;
  EXPECT_EQ(full.triangles, known.triangles);
  EXPECT_EQ(full.points, known.points);
  EXPECT_EQ(full.components, known.components);
  EXPECT_EQ(full.eulerNumber, known.eulerNumber);
  for (std::size_t i = 0; i < fieldTolerances.size(); ++i)
  {
    const auto options = byFieldValue({known.isovalue}, fieldTolerances[i], VertexPlacement::Interpolated);
    const std::int64_t triangles = oracle.run(options).report.triangles;
    EXPECT_GE(triangles, known.fieldTriangles[i]);
    EXPECT_LE(triangles, known.fieldTriangles[i] * 11 / 10);
  }
}

TEST_P(ReferenceTable, IsMetByTheRecursiveReference)
{
  // One tolerance, as the reference takes a second for each.
  const auto options = byFieldValue({GetParam().isovalue}, fieldTolerances.back());
  const Mesh mesh = referenceFieldSurface(ReferenceField(volume()), options);
  EXPECT_EQ(expectValid(mesh.view(), volume()).triangles, GetParam().fieldTriangles.back());
}

INSTANTIATE_TEST_SUITE_P(
    , ReferenceTable,
    ::testing::Values(KnownSurface{"neghip", 65, 59.1, 86'102, 43'131, 16, 25, {57'008, 43'325, 29'961}},
                      KnownSurface{"hydrogenAtom", 129, 24.5, 113'744, 56'878, 4, 6, {6'140, 2'390, 1'100}}),
    ::testing::PrintToStringParamName());

struct Ceiling
{
  double distance;
  std::int64_t triangles;
};

void expectUnderCeilings(const std::string& name, double isovalue, std::initializer_list<Ceiling> ceilings)
{
  const std::optional<Scan> scan = findScan(name);
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Volume volume = scan->volume();
  Hierarchy hierarchy(volume);
  const Surface full = query(hierarchy, volume, fullResolution({isovalue})).surface;
  for (const Ceiling& ceiling : ceilings)
  {
    const auto [surface, report] = query(hierarchy, volume, byDistance({isovalue}, ceiling.distance));
    // Float points up to 256 are rounded by 1.5e-5 an axis, on both meshes.
    constexpr double rounding = 6e-5;
    EXPECT_LE(report.triangles, ceiling.triangles);
    EXPECT_LE(surface.distanceBound, ceiling.distance);
    EXPECT_LE(measureDistance(viewOf(surface), viewOf(full)).largest(), surface.distanceBound + rounding);
    EXPECT_EQ(countCrossingPairs(viewOf(surface)), 0);
  }
}

TEST(RealVolumes, DenseSamplesAreWithinTheBound)
{
  for (const auto& [name, isovalue] : {std::pair("neghip", 59.1), {"tooth", 120.5}, {"engine", 100.5}})
  {
    const std::optional<Scan> scan = findScan(name);
    if (!scan)
      GTEST_SKIP() << "No real volumes in " << dataDirectory();
    Hierarchy hierarchy(scan->volume());
    const Surface full = valueOf(hierarchy.isosurface(fullResolution({isovalue})));
    const double voxel = std::min({scan->spacing.x, scan->spacing.y, scan->spacing.z});
    for (const SurfaceOptions& options :
         {byDistance({isovalue}, 0.5), decimated(byDistance({isovalue}, 0.5))})
    {
      const Surface light = valueOf(hierarchy.isosurface(options));
      const double measured = denseDistance(viewOf(light), viewOf(full), voxel / 2);
      EXPECT_LE(measured, light.distanceBound * voxel) << name << ", " << describe(options);
      EXPECT_GE(measured, 0.9 * light.distanceBound * voxel) << name << ", " << describe(options);
    }
  }
}

TEST(RealVolumes, TwoIsovaluesOfNeghipDoNotCross)
{
  const std::optional<Scan> scan = findScan("neghip");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (const SurfaceOptions& options :
       {byDistance({60.5, 70.5}, 0.5), byDistance({60.5, 70.5}, 2), decimated(byDistance({60.5, 70.5}, 0.5)),
        decimated(byDistance({60.5, 70.5}, 2))})

    EXPECT_EQ(countCrossingPairs(viewOf(query(scan->volume(), options).surface)), 0) << describe(options);
}

TEST(TriangleCeiling, Engine)
{
  expectUnderCeilings("engine", 100.5, {{0.5, 180'000}, {8, 45'000}});
}

TEST(TriangleCeiling, HydrogenAtom)
{
  expectUnderCeilings("hydrogenAtom", 24.5, {{0.5, 9'200}});
}

TEST(TriangleCeiling, Bonsai)
{
  expectUnderCeilings("bonsai", 45.5, {{0.5, 810'000}});
}

} // namespace
} // namespace isodiamond
