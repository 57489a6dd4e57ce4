#include "Testing/Core/Oracles/SolidCases.h"
#include "Testing/Core/Oracles/SolidQueries.h"
#include "Testing/Support/Mesh.h"
#include "Testing/Support/ReferenceCells.h"
#include "Testing/Support/ReferenceComponents.h"

#include <numbers>

namespace isodiamond
{
namespace
{

class Isolines : public ::testing::TestWithParam<Dimensions>
{
protected:
  static Double3 normalOf(const Frame& frame)
  {
    const int axis = GetParam().flatAxis;
    const Double3 normal = cross(frame.axes[(axis + 1) % 3], frame.axes[(axis + 2) % 3]);
    return normal / (dot(normal, frame.axes[axis]) < 0 ? -length(normal) : length(normal));
  }

  static Cells referenceOf(const Volume& image, double isovalue)
  {
    return referenceIsolines(ReferenceField(image), isovalue, normalOf(image.frame));
  }

  /// A point for each line that tells its place and its direction.
  static Cells marksOf(const Cells& lines)
  {
    Cells marks;
    const CellView view = lines.view();
    for (std::size_t i = 0; i < view.cells.size(); i += 2)
      marks.addPoint(view.point(view.cells[i]) * 0.75 + view.point(view.cells[i + 1]) * 0.25);
    return marks;
  }

  static void expectSameLines(const Cells& lines, const Cells& reference, double slack)
  {
    EXPECT_EQ(lines.points.size(), reference.points.size());
    EXPECT_EQ(lines.cells.size(), reference.cells.size());
    EXPECT_EQ(countUnmatchedPoints(marksOf(reference).mesh(), marksOf(lines).mesh(), slack), 0);
  }
};

TEST_P(Isolines, AtFullResolutionAreMarchingTriangles)
{
  forFramedCases(GetParam(), 26,
                 [](const FramedCase& random)
                 {
                   const ReferenceField field(random.volume());
                   for (const Isovalues& isovalues : {Isovalues{0}, Isovalues{-0.2, 0.1, 0.25}})
                   {
                     const Surface surface = queryLines(random.volume(), fullResolution(isovalues)).surface;
                     const double moved = isovalues.size() > 1 ? longestFinestEdge(field) / 512 : 0;
                     for (std::size_t part = 0; part < isovalues.size(); ++part)
                       expectSameLines(cellsOfPart(surface, part),
                                       referenceOf(random.volume(), isovalues[part]),
                                       roundingIn(field, linesOf(surface)) + moved);
                   }
                 });
}

TEST_P(Isolines, KeepTheDistance)
{
  forFramedCases(GetParam(), 39,
                 [](const FramedCase& random)
                 {
                   const ReferenceField field(random.volume());
                   const Surface surface =
                       queryLines(random.volume(), byDistance({0}, random.data.distance)).surface;
                   const Cells lines = cellsOfPart(surface, 0);
                   const Cells reference = referenceOf(random.volume(), 0);
                   const double rounding = roundingIn(field, linesOf(surface));
                   EXPECT_EQ(surface.distanceBound, random.data.distance);
                   EXPECT_EQ(countUnmatchedPoints(lines.mesh(), reference.mesh(), rounding), 0);
                   EXPECT_TRUE(areWithin(lines, reference, random.data.distance * field.voxel() + rounding))
                       << random.data.distance;
                 });
}

TEST_P(Isolines, KeepTheFieldValue)
{
  forFramedCases(
      GetParam(), 39,
      [](const FramedCase& random)
      {
        const ReferenceField field(random.volume());
        const double tolerance = random.data.field;
        const double bound = (tolerance + 1.01 / 512) * field.span();
        const Surface surface =
            queryLines(random.volume(), byFieldValue({0}, tolerance, VertexPlacement::Interpolated)).surface;
        // The lines are where the coarse field is 0, and the finest triangles are nested in its own.
        for (std::size_t i = 0; i < surface.lines.size(); i += 2)
          for (const double fraction : {0.0, 0.5, 1.0})
          {
            const Double3 from = indexOf(field, surface.stencils[surface.lines[i]]);
            const Double3 to = indexOf(field, surface.stencils[surface.lines[i + 1]]);
            ASSERT_LE(std::abs(field.interpolate(from + (to - from) * fraction)), bound);
          }
        const Surface onSurface = queryLines(random.volume(), byFieldValue({0}, tolerance)).surface;
        EXPECT_EQ(onSurface.lines.size(), surface.lines.size());
        EXPECT_EQ(countUnmatchedPoints(viewOf(onSurface), referenceOf(random.volume(), 0).mesh(),
                                       roundingIn(field, linesOf(onSurface))),
                  0);
      });
}

TEST_P(Isolines, KeepTheTopology)
{
  forFramedCases(
      GetParam(), 39,
      [](const FramedCase& random)
      {
        const auto expected = topologyOf(referenceOf(random.volume(), 0));
        for (const Saturation saturation : {Saturation::Optimal, Saturation::EnclosingInterval})
          for (const SurfaceOptions& loose : {byDistance({0}, 1000), byFieldValue({0}, hugeFieldTolerance)})
          {
            const SurfaceOptions options = keepingTopology(loose, {saturation});
            EXPECT_EQ(topologyOf(cellsOfPart(queryLines(random.volume(), options).surface, 0)), expected)
                << describe(options);
          }
      });
}

TEST_P(Isolines, LoseSmallComponents)
{
  std::int64_t removed = 0;
  forFramedCases(
      GetParam(), 26,
      [&](const FramedCase& random)
      {
        const ReferenceField field(random.volume());
        const CleanedSamples clean = referenceCleaning(field, 0, 6);
        Volume volume = clean.grid.volume(random.frame);
        volume.hiddenCells = random.volume().hiddenCells;
        const Surface surface = queryLines(random.volume(), cleaned(fullResolution({0}), 6)).surface;
        EXPECT_EQ(surface.removedComponents, clean.removedComponents);
        expectSameLines(cellsOfPart(surface, 0),
                        referenceIsolines(ReferenceField(volume), 0, normalOf(volume.frame), &field),
                        roundingIn(field, linesOf(surface)));
        for (const SurfaceOptions& options : everyRefinement({0}, 2, 0.3))
          EXPECT_EQ(topologyOf(cellsOfPart(
                        queryLines(random.volume(), keepingTopology(cleaned(options, 6))).surface, 0)),
                    topologyOf(cellsOfPart(surface, 0)));
        removed += clean.removedComponents;
      });
  EXPECT_GT(removed, 0);
}

TEST_P(Isolines, OfADiscAreOneLoopWithOutwardNormals)
{
  const auto offset = [](Double3 p) { return GetParam().own(p) - Double3{30, 28, 0}; };
  const auto grid = sampled(GetParam().size(61, 58), [&](Double3 p) { return 20.3 - length(offset(p)); });
  const std::int64_t full = queryLines(grid.volume(), fullResolution({0})).report.cells;
  const auto [surface, report] = queryLines(grid.volume(), byDistance({0}, 0.5));
  EXPECT_EQ(report.components, 1);
  EXPECT_EQ(report.loops, 1);
  EXPECT_LT(report.cells, full / 4);
  EXPECT_NEAR(report.size, 2 * std::numbers::pi * 20.3, 1.5);
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
    EXPECT_GT(dot(GetParam().own(normalAt(surface, point)), offset(linesOf(surface).point(point))), 20);
}

TEST_P(Isolines, ListPeaksPitsAndSaddles)
{
  using Kind = CriticalPoint::Kind;
  SurfaceOptions options = keepingTopology(byFieldValue({0}, hugeFieldTolerance));
  options.criticalPoints = true;
  const auto pointsOf = [&](auto function)
  {
    const auto grid = sampled(GetParam().size(9, 9), [&](Double3 p) { return function(GetParam().own(p)); });
    return queryLines(grid.volume(), options).surface.criticalPoints;
  };
  for (const Double3 centre : {Double3{3, 4, 0}, Double3{3, 5, 0}, Double3{2, 4, 0}})
    for (const double sign : {1.0, -1.0})
    {
      const auto points = pointsOf([&](Double3 p) { return sign * (p == centre ? 3 : -1); });
      ASSERT_EQ(points.size(), 1U);
      EXPECT_EQ(GetParam().own(points[0].position), centre);
      EXPECT_EQ(points[0].kind, sign > 0 ? Kind::Maximum : Kind::Minimum);
      EXPECT_EQ(points[0].low, std::min(3 * sign, -sign));
      EXPECT_EQ(points[0].high, std::max(3 * sign, -sign));
      EXPECT_TRUE(points[0].kept);
    }
  // A ridge from one corner to the other, across the first diagonal.
  const auto points = pointsOf([](Double3 p) { return 0.5 - std::abs(p.x + p.y - 8); });
  const auto saddle = std::ranges::find(
      points, Double3{4, 4, 0}, [](const CriticalPoint& point) { return GetParam().own(point.position); });
  ASSERT_NE(saddle, points.end());
  EXPECT_EQ(saddle->kind, Kind::Saddle);
}

TEST_P(Isolines, WeighAPeakByItsLengthAndWidth)
{
  const auto grid = sampled(GetParam().size(9, 9),
                            [](Double3 p) {
                              return GetParam().own(p) == Double3{3, 5, 0} ? 3 : -1;
                            });
  // At 0 the line is the square of side 2 around the peak, shrunk to 3/4.
  for (const auto& [weight, expected] : {std::pair{SimplificationWeight::IntervalSize, 1.0},
                                         {SimplificationWeight::IntervalTimesGradient, 1.0},
                                         {SimplificationWeight::SurfaceSize, 6.0},
                                         {SimplificationWeight::FeatureSize, 1.5 * std::numbers::sqrt2}})
    for (const double factor : {0.99, 1.01})
    {
      SurfaceOptions options = keepingTopology(byFieldValue({0}, hugeFieldTolerance),
                                               {Saturation::Optimal, weight, factor * expected});
      options.criticalPoints = true;
      const auto [surface, report] = queryLines(grid.volume(), options);
      ASSERT_EQ(surface.criticalPoints.size(), 1U);
      EXPECT_NEAR(surface.criticalPoints[0].weight, expected, 1e-5) << describe(options);
      EXPECT_EQ(report.loops, factor < 1 ? 1 : 0) << describe(options);
    }
}

TEST_P(Isolines, DoNotDependOnTheMemoryAroundTheImage)
{
  const auto grid = smoothField(GetParam().size(40, 37), 1);
  const auto linesAmong = [&](float filler, const SurfaceOptions& options)
  {
    std::vector<float> layers(3 * grid.values.size(), filler);
    float* middle = layers.data() + grid.values.size();
    std::ranges::copy(grid.values, middle);
    Volume image = grid.volume();
    image.components = {Samples::of(middle)};
    return queryLines(image, keepingTopology(options)).surface;
  };
  for (const SurfaceOptions& options : everyRefinement({0}, 0.2))
    EXPECT_TRUE(
        haveSameBytes(linesAmong(std::numeric_limits<float>::quiet_NaN(), options), linesAmong(0, options)));
}

TEST_P(Isolines, CannotBeCappedOrDecimated)
{
  const auto grid = smoothField(GetParam().size(9, 8), 1);
  for (const SurfaceOptions& plain : everyRefinement({0}))
    for (const SurfaceOptions& options : {capped(plain), decimated(plain)})
    {
      const Result<Surface> result = Hierarchy(grid.volume()).isosurface(options);
      EXPECT_EQ(result.status, Status::InvalidOption);
      EXPECT_NE(result.message.find("2D"), std::string::npos) << result.message;
    }
}

INSTANTIATE_TEST_SUITE_P(In, Isolines, ::testing::ValuesIn(planes), ::testing::PrintToStringParamName());

} // namespace
} // namespace isodiamond
