#include "Pipeline.h"

#include "Core/Validation/MeshDistance.h"

#include "vtkRectilinearGrid.h"

#include <array>
#include <cmath>

namespace isodiamond
{
namespace
{

using Axes = std::array<Double3, 3>;

Double3 place(const Frame& frame, Double3 index)
{
  return frame.origin + frame.axes[0] * index.x + frame.axes[1] * index.y + frame.axes[2] * index.z;
}

/// Expects the plain ball's full surface, carried into the frame point by point.
void expectBallIn(vtkImageData* image, const Frame& frame)
{
  const Grid<float> ball = ballField();
  Pipeline plain(imageOf(ball));
  Pipeline run(image);
  expectSphere(run.expectSurface(ball.volume(frame)));
  plain->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  const double scale = std::abs(dot(frame.axes[0], cross(frame.axes[1], frame.axes[2])));
  const double expected = plain.expectSurface(ball.volume()).enclosedVolume * scale;
  EXPECT_NEAR(run.expectSurface(ball.volume(frame)).enclosedVolume, expected, 1e-4 * expected);
  EXPECT_GT(worstNormal(run.mesh(), place(frame, ballCentre)), 0.8);
  const MeshView from = viewOf(plain.mesh());
  const MeshView to = viewOf(run.mesh());
  ASSERT_EQ(from.pointCount(), to.pointCount());
  for (std::size_t i = 0; i < from.pointCount(); ++i)
    ASSERT_LT(length(place(frame, from.point(i)) - to.point(i)), 1e-4 * std::cbrt(scale));
}

/// Expects the default mesh within `distance` of the full surface, in the world, and lighter.
void expectWithin(Pipeline& run, const Volume& volume, double distance)
{
  const MeshReport light = run.expectSurface(volume);
  const auto mesh = run.keep();
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  EXPECT_LT(light.triangles, run.expectSurface(volume).triangles);
  EXPECT_LE(measureDistance(viewOf(mesh), viewOf(run.mesh())).largest(), distance * 1.0001);
}

vtkSmartPointer<vtkRectilinearGrid> gridOn(const std::array<std::vector<double>, 3>& coordinates)
{
  auto grid = vtkSmartPointer<vtkRectilinearGrid>::New();
  const auto axis = [&](int a)
  {
    return arrayOf("axis", sampled<double>({std::ssize(coordinates[a]), 1, 1},
                                           [&](Double3 p) { return coordinates[a][std::lround(p.x)]; }));
  };
  grid->SetDimensions(static_cast<int>(coordinates[0].size()), static_cast<int>(coordinates[1].size()),
                      static_cast<int>(coordinates[2].size()));
  grid->SetXCoordinates(axis(0));
  grid->SetYCoordinates(axis(1));
  grid->SetZCoordinates(axis(2));
  return grid;
}

TEST(Geometry, MirroredRotatedAndShearedDirections)
{
  for (const Axes& axes :
       {Axes{{{-1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, Axes{{{0.6, 0.8, 0}, {-0.8, 0.6, 0}, {0, 0, 1}}},
        Axes{{{1, 0, 0}, {0.5, 1, 0}, {0, 0, 1}}}})
  {
    const auto image = imageOf(ballField());
    image->SetOrigin(3, -4, 5);
    image->SetDirectionMatrix(axes[0].x, axes[1].x, axes[2].x, axes[0].y, axes[1].y, axes[2].y, axes[0].z,
                              axes[1].z, axes[2].z);
    expectBallIn(image, {{3, -4, 5}, axes, {}});
  }
}

TEST(Geometry, NegativeSpacing)
{
  const auto image = imageOf(ballField());
  image->SetSpacing(2, -2, 2);
  expectBallIn(image, {{0, 0, 0}, {{{2, 0, 0}, {0, -2, 0}, {0, 0, 2}}}, {}});
}

TEST(Geometry, ExtentsThatDoNotStartAtZero)
{
  const auto image = imageOf(ballField());
  image->SetExtent(-10, 6, 287, 303, 0, 16);
  image->SetSpacing(0.5, 0.5, 0.5);
  image->SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1);
  expectBallIn(image, {{-143.5, -5, 0}, {{{0, 0.5, 0}, {-0.5, 0, 0}, {0, 0, 0.5}}}, {}});
}

TEST(Geometry, FarFromTheOriginGivesTheSameMeshInDoubles)
{
  const Grid<float> ball = ballField();
  const Frame here{{0, 0, 0}, {{{0.1, 0, 0}, {0, 0.1, 0}, {0, 0, 0.1}}}, {}};
  const Frame there{{615850, 5846925, 758}, here.axes, {}};
  const auto image = imageOf(ball);
  image->SetSpacing(0.1, 0.1, 0.1);
  Pipeline run(image);
  run.expectSurface(ball.volume(here));
  const auto atOrigin = run.keep();
  image->SetOrigin(615850, 5846925, 758);
  run.expectSurface(ball.volume(there));
  EXPECT_EQ(run.mesh()->GetPoints()->GetDataType(), VTK_DOUBLE);
  const MeshView from = viewOf(atOrigin);
  const MeshView to = viewOf(run.mesh());
  ASSERT_TRUE(std::ranges::equal(from.triangles, to.triangles));
  for (std::size_t i = 0; i < from.pointCount(); ++i)
    ASSERT_LT(length(to.point(i) - there.origin - from.point(i)), 1e-6);
}

TEST(Geometry, ThickSlicesKeepThePromiseInTheWorld)
{
  const Frame frame{{0, 0, 0}, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 4}}}, {}};
  const Double3 centre{20, 20, 20};
  const auto ball = sampled({41, 41, 11}, [&](Double3 p) { return 15.3 - length(place(frame, p) - centre); });
  const auto image = imageOf(ball);
  image->SetSpacing(1, 1, 4);
  Pipeline run(image);
  expectWithin(run, ball.volume(frame), 0.5);
  EXPECT_GT(worstNormal(run.mesh(), centre), 0.99);
}

TEST(Geometry, UnevenAndDescendingAxes)
{
  Frame frame;
  for (int i = 0; i < 33; ++i)
  {
    frame.coordinates[0].push_back(-16 + i * (0.6 + i * 0.0125));
    frame.coordinates[1].push_back(16 - i);
    frame.coordinates[2].push_back(-16 + i + 0.2 * (i % 2));
  }
  const auto ball =
      sampled({33, 33, 33},
              [&](Double3 p)
              {
                const auto along = [&](int a) { return frame.coordinates[a][std::lround(p[a])]; };
                return 12.3 - length(Double3{along(0), along(1), along(2)});
              });
  const auto grid = gridOn(frame.coordinates);
  grid->GetPointData()->SetScalars(arrayOf("field", ball));
  Pipeline run(grid);
  expectWithin(run, ball.volume(frame), 0.5 * 0.6125);
  const MeshReport report = run.expectSurface(ball.volume(frame));
  expectSphere(report);
  EXPECT_NEAR(report.enclosedVolume, 4 * M_PI / 3 * std::pow(12.3, 3), 80);
  EXPECT_GT(worstNormal(run.mesh(), {0, 0, 0}), 0.99);
}

TEST(Geometry, CellCentresAreTheSamples)
{
  Frame centres;
  centres.origin = {0.5, 0.5, 0.5};
  const auto ramp = sampled({16, 16, 16}, [](Double3 p) { return p.x + 0.5; });
  const auto image = cellImageOf(ramp);
  image->GetCellData()->AddArray(arrayOf("row", rampField(ramp.size, 1)));
  Pipeline run(image, {4});
  EXPECT_NEAR(run.expectSurface(ramp.volume(centres)).area, 15 * 15, 1e-3);
  EXPECT_EQ(spanOf(run.mesh(), 0), std::pair(4.0, 4.0));
  EXPECT_EQ(spanOf(run.mesh(), 1), std::pair(0.5, 15.5));
  vtkDataArray* row = run.mesh()->GetPointData()->GetArray("row");
  for (vtkIdType i = 0; i < run.mesh()->GetNumberOfPoints(); ++i)
    ASSERT_NEAR(row->GetComponent(i, 0) + 0.5, run.mesh()->GetPoint(i)[1], 1e-4);

  Grid<std::uint8_t> one({16, 16, 16});
  one.at(5, 6, 7) = 1;
  Pipeline blob(cellImageOf(one), {0.5});
  blob->SetDistanceTolerance(0);
  expectSphere(blob.expectSurface(one.volume(centres)));
  EXPECT_EQ(spanOf(blob.mesh(), 2), std::pair(7.0, 8.0));
}

TEST(Geometry, CellCentresOfARectilinearGrid)
{
  const Grid<float> ramp = rampField({3, 2, 2});
  const auto grid = gridOn({{{0, 1, 3, 9}, {4, 2, 0}, {0, 1, 2}}});
  grid->GetCellData()->SetScalars(arrayOf("field", ramp));
  Frame centres;
  centres.coordinates = {{{0.5, 2, 6}, {3, 1}, {0.5, 1.5}}};
  Pipeline run(grid, {1.5});
  run.expectSurface(ramp.volume(centres));
  EXPECT_EQ(spanOf(run.mesh(), 0), std::pair(4.0, 4.0));
  EXPECT_EQ(spanOf(run.mesh(), 1), std::pair(1.0, 3.0));
}

TEST(Geometry, ANeedleCostsOnlyItsSamples)
{
  const Grid<float> ramp = rampField({70001, 3, 3});
  Pipeline run(imageOf(ramp), {69999.5});
  for (const int refinement : {vtkDiamondHierarchy::DISTANCE, vtkDiamondHierarchy::FIELD_VALUE})
  {
    run->SetRefinement(refinement);
    EXPECT_NEAR(run.expectSurface(ramp.volume()).area, 4, 1e-6);
    EXPECT_EQ(spanOf(run.mesh(), 0), std::pair(69999.5, 69999.5));
    EXPECT_LT(run.printed("TableBytes"), 32 * std::ssize(ramp.values));
  }
}

TEST(Geometry, AnObjectOnTheLastSliceOnly)
{
  const auto patch = sampled<std::uint8_t>(
      {20, 20, 18}, [](Double3 p) { return p.z == 17 && std::abs(p.x - 9) < 3 && std::abs(p.y - 9) < 3; });
  Pipeline run(imageOf(patch), {0.5});
  const MeshReport report = run.expectSurface(patch.volume());
  EXPECT_EQ(report.components, 1);
  EXPECT_EQ(report.boundaryLoops, 1);
  EXPECT_EQ(spanOf(run.mesh(), 2), std::pair(16.5, 17.0));
}

} // namespace
} // namespace isodiamond
