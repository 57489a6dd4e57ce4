#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Reference.h"

namespace isodiamond
{
namespace
{

/// Core rounds errors up, by no more than this factor.
constexpr double errorRounding = 1.002;

/// Refinement only adds vertices, so the mesh must hold all of the reference's at the tolerance, and none
/// that the reference lacks at a slightly smaller one.
void expectSplitsOfReference(const Volume& volume, const Isovalues& isovalues, double tolerance)
{
  const ReferenceField field(volume);
  const Mesh least = referenceFieldSurface(field, byFieldValue(isovalues, tolerance));
  const Mesh most = referenceFieldSurface(field, byFieldValue(isovalues, tolerance / errorRounding));
  const Surface surface = query(volume, byFieldValue(isovalues, tolerance)).surface;
  const double slack = isovalues.size() > 1 ? 2.0 / 512 : 1e-4;
  EXPECT_GE(surface.triangleCount(), least.view().triangleCount());
  EXPECT_LE(surface.triangleCount(), most.view().triangleCount());
  EXPECT_EQ(countUnmatchedPoints(least.view(), viewOf(surface), slack), 0);
  EXPECT_EQ(countUnmatchedPoints(viewOf(surface), most.view(), slack), 0);
}

/// Whole numbers, so that no rounding decides whether a range holds an isovalue.
Grid<std::int16_t> wholeNumbers(const Grid<float>& grid)
{
  return mapped<std::int16_t>(grid,
                              [](float value) { return std::round(100 * std::clamp(value, -1.0F, 1.0F)); });
}

TEST(FieldValue, SplitsWhatTheReferenceSplits)
{
  for (const std::int64_t side : {3, 5, 9, 17})
    forSeeds(7,
             [&](std::uint64_t seed)
             {
               const RandomCase random = randomCase(seed, GridSize{side, side, side});
               SCOPED_TRACE(random.description);
               const auto grid = wholeNumbers(random.grid);
               expectSplitsOfReference(grid.volume(), {seed % 2 == 0 ? 0 : 0.5}, random.field * 1.0123);
             });
}

TEST(FieldValue, SplitsWhatTheReferenceSplitsAmongLargeDiamonds)
{
  forSeeds(2,
           [](std::uint64_t seed)
           {
             const std::int64_t side = seed % 2 == 0 ? 33 : 65;
             const Grid<float> grid = smoothField({side, side, side}, seed, 24);
             expectSplitsOfReference(grid.volume(), {0}, 0.04);
           });
}

TEST(FieldValue, IsovaluesShareTheirSplits)
{
  forSeeds(3,
           [](std::uint64_t seed)
           {
             const auto grid = wholeNumbers(smoothField({17, 17, 17}, seed));
             expectSplitsOfReference(grid.volume(), {-20.5, 0.5, 30.5}, 0.0613);
           });
}

TEST(FieldValue, InterpolatesAlongCoarseEdges)
{
  const Grid<float> grid = ballField({17, 17, 17}, {8.2, 7.7, 8.4});
  const SurfaceOptions options = byFieldValue({0}, 0.05, VertexPlacement::Interpolated);
  const Mesh reference = referenceFieldSurface(ReferenceField(grid.volume()), options);
  const Surface surface = query(grid.volume(), options).surface;
  const Surface onSurface = query(grid.volume(), byFieldValue({0}, 0.05)).surface;
  EXPECT_EQ(surface.triangleCount(), reference.view().triangleCount());
  EXPECT_EQ(surface.triangleCount(), onSurface.triangleCount());
  EXPECT_EQ(countUnmatchedPoints(viewOf(surface), reference.view(), 1e-4), 0);
  EXPECT_GT(countUnmatchedPoints(viewOf(surface), viewOf(onSurface), 0.01), 0);
}

} // namespace
} // namespace isodiamond
