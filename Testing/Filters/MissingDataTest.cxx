#include "Pipeline.h"

#include <cmath>
#include <limits>

namespace isodiamond
{
namespace
{

constexpr float notANumber = std::numeric_limits<float>::quiet_NaN();
constexpr float infinity = std::numeric_limits<float>::infinity();

/// The ball, with `value` where x > 10.
Grid<float> cutBall(float value)
{
  return sampled({17, 17, 17},
                 [value](Double3 p) { return p.x > 10 ? value : ballRadius - length(p - ballCentre); });
}

vtkSmartPointer<vtkDataArray> ghostsFrom(GridSize size, int firstX, int flag)
{
  return arrayOf("vtkGhostType",
                 sampled<std::uint8_t>(size, [=](Double3 p) { return p.x >= firstX ? flag : 0; }));
}

/// The ball up to x = 10, open there, under every refinement.
void expectCutBall(Pipeline& run)
{
  const Grid<float> truth = cutBall(notANumber);
  for (const int refinement : {vtkDiamondHierarchy::DISTANCE, vtkDiamondHierarchy::FIELD_VALUE,
                               vtkDiamondHierarchy::FULL_RESOLUTION})
  {
    SCOPED_TRACE(refinement);
    run->SetRefinement(refinement);
    const MeshReport report = run.expectSurface(truth.volume());
    EXPECT_EQ(report.components, 1);
    EXPECT_EQ(report.boundaryLoops, 1);
    EXPECT_NEAR(report.area, 2 * M_PI * ballRadius * (ballRadius + 2), 15);
    EXPECT_NEAR(spanOf(run.mesh(), 0).first, 8 - ballRadius, 0.5);
    EXPECT_EQ(spanOf(run.mesh(), 0).second, 10);
    EXPECT_GT(worstNormal(run.mesh(), ballCentre), 0.95);
    EXPECT_LE(
        boundOf(run.mesh(), refinement == vtkDiamondHierarchy::FIELD_VALUE ? "FieldBound" : "DistanceBound"),
        refinement == vtkDiamondHierarchy::FIELD_VALUE ? 0.01 : 0.5);
  }
}

TEST(MissingData, NaNAndInfinitiesEndTheSurface)
{
  for (const float value : {notANumber, infinity, -infinity})
  {
    Pipeline run(imageOf(cutBall(value)));
    expectCutBall(run);
  }
}

TEST(MissingData, FillValuesEndTheSurface)
{
  for (const double fill : {1e20, -9999.0})
  {
    const Grid<float> grid = cutBall(static_cast<float>(fill));
    Pipeline run(imageOf(grid));
    run->SetFillValue(fill);
    run.expectSurface(grid.volume());
    EXPECT_GT(spanOf(run.mesh(), 0).second, 10) << "The value counts only when it is switched on.";
    run->UseFillValueOn();
    expectCutBall(run);
  }
}

TEST(MissingData, HiddenPointsEndTheSurface)
{
  const auto image = imageOf(cutBall(1e30F));
  image->GetPointData()->AddArray(ghostsFrom({17, 17, 17}, 11, vtkDataSetAttributes::HIDDENPOINT));
  Pipeline run(image);
  expectCutBall(run);
  EXPECT_FALSE(run.mesh()->GetPointData()->HasArray("vtkGhostType"));
}

/// Of the image as the first of two pieces, whose duplicate cells the other piece owns.
std::pair<double, double> spanAsOnePiece(vtkImageData* image)
{
  const Pipeline run(image);
  run->UpdatePiece(0, 2, 0);
  return spanOf(run.mesh(), 0);
}

TEST(MissingData, DuplicateCellsEndTheSurfaceOfOnePieceAmongSeveral)
{
  const auto image = imageOf(ballField());
  image->GetCellData()->AddArray(ghostsFrom({16, 16, 16}, 10, vtkDataSetAttributes::DUPLICATECELL));
  EXPECT_EQ(spanAsOnePiece(image).second, 10);
}

TEST(MissingData, HiddenAndRefinedCellsEndTheSurface)
{
  for (const int flag : {vtkDataSetAttributes::HIDDENCELL, vtkDataSetAttributes::REFINEDCELL})
  {
    const auto image = imageOf(ballField());
    image->GetCellData()->AddArray(ghostsFrom({16, 16, 16}, 10, flag));
    Pipeline run(image);
    expectCutBall(run);
  }
}

TEST(MissingData, OtherGhostFlagsHideNothing)
{
  const Grid<float> ball = ballField();
  const auto image = imageOf(ball);
  image->GetPointData()->AddArray(ghostsFrom({17, 17, 17}, 11, vtkDataSetAttributes::DUPLICATEPOINT));
  image->GetCellData()->AddArray(ghostsFrom({16, 16, 16}, 10, vtkDataSetAttributes::EXTERIORCELL));
  expectSphere(Pipeline(image).expectSurface(ball.volume()));
}

TEST(MissingData, CellDataIsHiddenByItsCellsOrByTheirCorners)
{
  for (const bool byCorners : {false, true})
  {
    const auto image = cellImageOf(ballField());
    image->SetOrigin(-0.5, -0.5, -0.5);
    if (byCorners)
      image->GetPointData()->AddArray(ghostsFrom({18, 18, 18}, 12, vtkDataSetAttributes::HIDDENPOINT));
    else
      image->GetCellData()->AddArray(ghostsFrom({17, 17, 17}, 11, vtkDataSetAttributes::HIDDENCELL));
    Pipeline run(image);
    expectCutBall(run);
  }
}

TEST(MissingData, CellDataReachesADuplicateCellButDoesNotGoOnFromIt)
{
  const auto image = cellImageOf(ballField());
  image->SetOrigin(-0.5, -0.5, -0.5);
  image->GetCellData()->AddArray(ghostsFrom({17, 17, 17}, 10, vtkDataSetAttributes::DUPLICATECELL));
  EXPECT_EQ(spanAsOnePiece(image).second, 10);
}

TEST(MissingData, OneNaNAtACoarseVertexLosesNothing)
{
  for (const int at : {0, 8, 16})
  {
    Grid<float> ball = ballField();
    ball.at(at, at, at) = notANumber;
    Pipeline run(imageOf(ball));
    for (const int refinement : {vtkDiamondHierarchy::DISTANCE, vtkDiamondHierarchy::FIELD_VALUE})
    {
      run->SetRefinement(refinement);
      const MeshReport report = run.expectSurface(ball.volume());
      expectSphere(report);
      EXPECT_NEAR(report.enclosedVolume, ballVolume, 0.2 * ballVolume);
    }
  }
}

TEST(MissingData, AllNaNGivesNothing)
{
  const auto image = imageOf(Grid<float>({17, 17, 17}, notANumber));
  Pipeline(image).expectNothing();
  Pipeline(image, {}).expectNothing();
}

TEST(MissingData, ScatteredGapsLeaveAManifold)
{
  for (std::uint64_t seed = 0; seed < 8; ++seed)
  {
    Grid<float> ball = ballField();
    scatter(ball, notANumber, 0.02, seed);
    const MeshReport report = Pipeline(imageOf(ball)).expectSurface(ball.volume());
    EXPECT_FALSE(report.closed());
    EXPECT_GT(report.area, 0.6 * 4 * M_PI * ballRadius * ballRadius);
  }
}

TEST(MissingData, TheDefaultIsovalueIgnoresIt)
{
  Grid<float> ramp = rampField({6, 5, 5});
  ramp.at(0, 0, 0) = infinity;
  ramp.at(5, 0, 0) = notANumber;
  ramp.at(5, 4, 4) = -9999;
  Pipeline run(imageOf(ramp), {});
  run->UseFillValueOn();
  run->SetFillValue(-9999);
  run.expectSurface(ramp.volume());
  EXPECT_EQ(spanOf(run.mesh(), 0), std::pair(2.5, 2.5));
}

} // namespace
} // namespace isodiamond
