#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidOracle.h"

namespace isodiamond
{
namespace
{

using FieldMesh = ::testing::TestWithParam<Dimensions>;

TEST_P(FieldMesh, KeepsThePromisesOnRandomFields)
{
  forFramedCases(GetParam(), 26,
                 [](const FramedCase& random)
                 {
                   const double tolerance = random.data.field;
                   const std::int64_t full = oracle(random.volume(), fullMesh()).report.cells;
                   const std::int64_t adaptive = oracle(random.volume(), meshWithin(tolerance)).report.cells;
                   EXPECT_LE(adaptive, full);
                   EXPECT_LE(oracle(random.volume(), meshWithin(tolerance, {0.3, 0})).report.cells, adaptive);
                 });
}

TEST_P(FieldMesh, FillsABoxOfAnySizeExactly)
{
  for (std::int64_t side = 2; side < 20; ++side)
  {
    const auto grid = smoothField(GetParam().size(side, 21 - side, 2 + side % 7), side);
    const auto box = static_cast<double>((side - 1) * (20 - side) * (GetParam().is2D() ? 1 : 1 + side % 7));
    for (const double tolerance : {0.1, 2.0})
      EXPECT_NEAR(oracle(grid.volume(), meshWithin(tolerance)).report.size, box, 1e-12 * box) << side;
  }
}

TEST_P(FieldMesh, AtFullResolutionHasEveryFinestCell)
{
  const Grid<float> grid(GetParam().size(7, 6, 4), 1);
  const CheckedSolid mesh = oracle(grid.volume(), fullMesh());
  EXPECT_EQ(mesh.report.points, std::ssize(grid.values));
  EXPECT_EQ(mesh.report.cells, GetParam().is2D() ? 2 * 6 * 5 : 6 * 6 * 5 * 3);
  EXPECT_EQ(std::ranges::count(mesh.solid.levels, 3 * GetParam().count()), mesh.report.cells);
}

TEST_P(FieldMesh, OfALinearFieldIsTheTopCells)
{
  const auto grid = sampled(GetParam().size(17, 17, 17), [](Double3 p) { return p.x + 2 * p.y - p.z; });
  const CheckedSolid mesh = oracle(grid.volume(), meshWithin(0.001));
  EXPECT_EQ(mesh.report.cells, GetParam().is2D() ? 2 : 6);
  EXPECT_EQ(std::ranges::count(mesh.solid.levels, 0), mesh.report.cells);
}

TEST_P(FieldMesh, IsSmallerForALooserToleranceOrAnIsovalue)
{
  const auto grid = sampled(GetParam().size(30, 29, 20), [](Double3 p) { return dot(p, p); });
  const auto cellsOf = [&](const FieldMeshOptions& options)
  { return oracle(grid.volume(), options).report.cells; };
  const std::int64_t fine = cellsOf(meshWithin(0.002));
  EXPECT_LT(cellsOf(meshWithin(0.02)), fine / 2);
  EXPECT_LT(cellsOf(meshWithin(0.002, {50})), fine / 2);
  EXPECT_EQ(cellsOf(meshWithin(0.002, {-50})), cellsOf(meshWithin(2)));
}

TEST_P(FieldMesh, TheProbeSeesWhatACoarseMeshMisses)
{
  Grid<float> grid(GetParam().size(9, 9, 9), 0);
  grid.values[12] = 5;
  EXPECT_EQ(probe(query(grid.volume(), meshWithin(2)).solid, ReferenceField(grid.volume())).largestError, 1);
}

TEST_P(FieldMesh, OfNothingButMissingSamplesIsEmpty)
{
  const Grid<float> grid(GetParam().size(6, 5, 4), std::numeric_limits<float>::quiet_NaN());
  for (const FieldMeshOptions& options : {fullMesh(), meshWithin(0.01)})
    EXPECT_EQ(query(grid.volume(), options).report.points, 0);
}

INSTANTIATE_TEST_SUITE_P(In, FieldMesh, ::testing::ValuesIn(volumeAndPlanes),
                         ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
