#include "Core/Validation/MeshDistance.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Reference.h"

namespace isodiamond
{
namespace
{

void expectPromisesOn(const RandomCase& random)
{
  SCOPED_TRACE(random.description);
  expectPromises(random.grid.volume(), {0}, random.distance, random.field);
}

TEST(Promises, HoldForEverySignPatternOfOneCell)
{
  for (int pattern = 0; pattern < 256; ++pattern)
  {
    SCOPED_TRACE(pattern);
    Grid<float> grid({2, 2, 2});
    for (int corner = 0; corner < 8; ++corner)
      grid.values[corner] = (pattern >> corner & 1) != 0 ? 1.0F : -2.0F;
    EXPECT_EQ(expectPromises(grid.volume(), {0}).triangles == 0, pattern == 0 || pattern == 255);
  }
}

TEST(Promises, HoldOnOddSizes)
{
  for (const GridSize size : {GridSize{2, 2, 2}, {3, 3, 3}, {18, 2, 7}, {20, 31, 9}, {2, 66, 3}, {4, 3, 130}})
    forSeeds(7, [&](std::uint64_t seed) { expectPromisesOn(randomCase(seed, size)); });
}

TEST(Promises, HoldOnRandomSizes)
{
  forSeeds(28, [](std::uint64_t seed) { expectPromisesOn(randomCase(seed)); });
}

TEST(Promises, HoldAroundEveryPowerOfTwo)
{
  std::uint64_t index = 0;
  for (const std::int64_t power : {8, 16, 32, 64, 128})
    for (std::int64_t side = power; side <= power + 2; ++side)
      for (int axis = 0; axis < 3; ++axis)
      {
        GridSize size{5, 5, 5};
        size[axis] = side;
        forSeeds(1, [&](std::uint64_t seed) { expectPromisesOn(randomCase(45 * seed + index, size)); });
        ++index;
      }
}

TEST(Promises, HoldWhereLargeTetrahedraSurvive)
{
  forSeeds(2,
           [](std::uint64_t seed)
           {
             const Grid<float> grid =
                 smoothField(seed % 2 == 0 ? GridSize{70, 67, 37} : GridSize{65, 65, 65}, seed, 45);
             SurfaceOracle oracle(grid.volume(), {0});
             for (const double distance : {0.1, 0.5, 3.0, 20.0})
               EXPECT_LT(oracle.run(byDistance({0}, distance)).report.triangles,
                         oracle.full().report.triangles);
             for (const double tolerance : {0.002, 0.02, 0.2})
               oracle.run(byFieldValue({0}, tolerance, VertexPlacement::Interpolated));
           });
}

TEST(Promises, OneStraySampleIsNeverLost)
{
  forSeeds(12,
           [](std::uint64_t seed)
           {
             Random random(seed);
             Grid<float> grid({35, 33, 20}, -1);
             grid.values[random.below(std::ssize(grid.values))] = 1;
             EXPECT_EQ(expectPromises(grid.volume(), {0}, seed % 2 == 0 ? 0.5 : 100, 0.3).components, 1);
           });
}

TEST(FullSurface, LiesOnTheReference)
{
  forSeeds(7,
           [](std::uint64_t seed)
           {
             const RandomCase random = randomCase(seed, GridSize{11, 7, 9});
             const Volume volume = random.grid.volume();
             const Mesh reference = referenceFullSurface(ReferenceField(volume), 0);
             const Surface surface = query(volume, fullResolution({0})).surface;
             // Only clamping bends a quadrilateral, so only by that much can its two diagonals differ.
             EXPECT_LE(measureDistance(viewOf(surface), reference.view()).largest(), std::sqrt(3) / 512);
           });
}

TEST(Distance, ZeroIsFullResolution)
{
  const Grid<float> grid = terracedField({19, 18, 12}, 1);
  EXPECT_TRUE(haveSameBytes(query(grid.volume(), byDistance({0}, 0)).surface,
                            query(grid.volume(), fullResolution({0})).surface));
}

TEST(Distance, IgnoresTheVertexPlacement)
{
  const Grid<float> grid = ballField();
  SurfaceOptions options = byDistance({0}, 1);
  const Surface expected = query(grid.volume(), options).surface;
  options.vertexPlacement = VertexPlacement::Interpolated;
  EXPECT_TRUE(haveSameBytes(query(grid.volume(), options).surface, expected));
}

TEST(Tolerances, APlaneNeedsOnlyTheRootTetrahedra)
{
  const Grid<float> grid = sampled({33, 33, 33}, [](Double3 p) { return p.x + 2 * p.y + 4 * p.z; });
  SurfaceOracle oracle(grid.volume(), {100.5});
  EXPECT_LE(oracle.run(byDistance({100.5}, 0.5)).report.triangles, 12);
  EXPECT_LE(oracle.run(byFieldValue({100.5}, 0.01)).report.triangles, 12);
}

TEST(Tolerances, MayBeZeroTinyOrInfinite)
{
  const Grid<float> grid = smoothField({17, 20, 9}, 2, 5);
  SurfaceOracle oracle(grid.volume(), {0});
  for (const double tolerance : {0.0, 1e-300, 1e-7, 1e300, std::numeric_limits<double>::infinity()})
  {
    EXPECT_GT(oracle.run(byDistance({0}, tolerance)).report.triangles, 0);
    oracle.run(byFieldValue({0}, tolerance, VertexPlacement::Interpolated));
  }
}

} // namespace
} // namespace isodiamond
