#include "Testing/Core/Oracles/FieldPromise.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/Reference.h"

// The checks of the field promise must themselves be able to fail.

namespace isodiamond
{
namespace
{

TEST(FieldPromiseCheck, PassesTheReferenceAtItsToleranceAndNotFarBelow)
{
  const Grid<float> grid = smoothField({17, 17, 17}, 3, 5);
  const ReferenceField field(grid.volume());
  const Mesh mesh = referenceFieldSurface(field, byFieldValue({0}, 0.1, VertexPlacement::Interpolated));
  expectValid(mesh.view(), grid.volume());
  EXPECT_LE(largestDeviation(mesh.view(), field, 0), 0.1 * field.span());
  EXPECT_GT(largestDeviation(mesh.view(), field, 0), 0.05 * field.span());
  EXPECT_EQ(countWrongSides(mesh.view(), field, 0, 0.1 * field.span()), 0);
  EXPECT_GT(countWrongSides(mesh.view(), field, 0, 0.05 * field.span()), 0);
}

TEST(FieldPromiseCheck, NoticesALostSpeckAndAnInwardMesh)
{
  Grid<float> grid = ballField();
  Mesh mesh = referenceFullSurface(ReferenceField(grid.volume()), 0);
  grid.at(1, 1, 1) = 1;
  EXPECT_EQ(countWrongSides(mesh.view(), ReferenceField(grid.volume()), 0, 0), 6);
  std::ranges::reverse(mesh.triangles);
  EXPECT_GT(countWrongSides(mesh.view(), ReferenceField(grid.volume()), 0, 0), 100);
}

} // namespace
} // namespace isodiamond
