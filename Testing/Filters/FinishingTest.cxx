// MinimumComponentSize, Capping and Decimate, on each filter that has them.

#include "Pipeline.h"

#include "Core/Validation/MeshDistance.h"
#include "Testing/Support/Cells.h"

#include "vtkTopologyPreservingIso.h"

#include <cmath>
#include <limits>

namespace isodiamond
{
namespace
{

/// The parameter says whether the filter keeps the topology.
class Finishing : public testing::TestWithParam<bool>
{
protected:
  static Pipeline pipelineOf(vtkDataObject* input)
  {
    return GetParam() ? Pipeline(input, {0}, vtkSmartPointer<vtkTopologyPreservingIso>::New())
                      : Pipeline(input);
  }

  /// The wall x = 0 cuts it in half.
  Grid<float> half = ballField({12, 17, 17}, {0, 8, 8}, ballRadius);
};

INSTANTIATE_TEST_SUITE_P(, Finishing, testing::Bool(),
                         [](const auto& test)
                         { return test.param ? "TopologyPreservingIso" : "DiamondHierarchy"; });

TEST_P(Finishing, SmallComponentsAreRemovedAndCounted)
{
  Grid<float> ball = ballField();
  ball.at(2, 2, 2) = ball.at(14, 2, 13) = 3;
  ball.at(8, 8, 8) = -3;
  Pipeline run = pipelineOf(imageOf(ball));
  run->SetDistanceTolerance(0.1);
  EXPECT_EQ(run.expectSurface(ball.volume()).components, 4);
  EXPECT_EQ(boundOf(run.mesh(), "RemovedComponents"), 0);
  run->SetMinimumComponentSize(2);
  expectSphere(run.expectSurface(ball.volume()));
  EXPECT_EQ(boundOf(run.mesh(), "RemovedComponents"), 3);
  run->SetMinimumComponentSize(VTK_INT_MAX);
  run.expectNothing();
  run->SetMinimumComponentSize(-1);
  run.expectError({"minimum component size", "-1"});
}

TEST_P(Finishing, CapsCloseAHalfBallAndAreMarked)
{
  Pipeline run = pipelineOf(imageOf(half));
  run->SetDistanceTolerance(0.05);
  EXPECT_EQ(run.expectSurface(half.volume()).boundaryLoops, 1);
  EXPECT_FALSE(run.mesh()->GetCellData()->HasArray("Cap"));
  run->CappingOn();
  for (const bool decimate : {false, true})
  {
    run->SetDecimate(decimate);
    const MeshReport report = run.expectSurface(half.volume());
    expectSphere(report);
    EXPECT_NEAR(report.enclosedVolume, ballVolume / 2, 0.05 * ballVolume / 2);
    EXPECT_EQ(run.mesh()->GetCellData()->GetScalars(), nullptr);
    vtkDataArray* caps = run.mesh()->GetCellData()->GetArray("Cap");
    ASSERT_NE(caps, nullptr);
    ASSERT_EQ(caps->GetNumberOfTuples(), report.triangles);
    const MeshView view = viewOf(run.mesh());
    for (vtkIdType i = 0; i < report.triangles; ++i)
      ASSERT_EQ(caps->GetComponent(i, 0),
                std::ranges::all_of(view.indices(i), [&](auto point) { return view.point(point).x == 0; }));
  }
}

TEST_P(Finishing, WithoutACapTheArrayIsAllZeros)
{
  const Grid<float> ball = ballField();
  Pipeline run = pipelineOf(imageOf(ball));
  run->CappingOn();
  const MeshReport report = run.expectSurface(ball.volume());
  vtkDataArray* caps = run.mesh()->GetCellData()->GetArray("Cap");
  ASSERT_NE(caps, nullptr);
  EXPECT_EQ(caps->GetNumberOfTuples(), report.triangles);
  EXPECT_EQ(caps->GetRange()[1], 0);
  run->SetValue(0, 100);
  run.expectNothing();
  EXPECT_TRUE(run.mesh()->GetCellData()->HasArray("Cap"));
}

TEST_P(Finishing, AVolumeThatIsAllInsideIsCappedToItsBox)
{
  Pipeline run = pipelineOf(imageOf(half));
  run->SetValue(0, -100);
  run->CappingOn();
  const MeshReport report = run.expectSurface(half.volume());
  expectSphere(report);
  EXPECT_NEAR(report.enclosedVolume, 11 * 16 * 16, 1e-6);
}

TEST_P(Finishing, DecimateKeepsTheTolerance)
{
  const Grid<float> ball = ballField({41, 41, 41}, {20, 20, 20}, 16.3);
  Pipeline run = pipelineOf(imageOf(ball));
  const MeshReport plain = run.expectSurface(ball.volume());
  run->SetRefinement(vtkIsodiamondAlgorithm::FULL_RESOLUTION);
  run.expectSurface(ball.volume());
  const auto full = run.keep();
  run->DecimateOn();
  for (const int refinement : {vtkIsodiamondAlgorithm::DISTANCE, vtkIsodiamondAlgorithm::FULL_RESOLUTION})
  {
    run->SetRefinement(refinement);
    const MeshReport report = run.expectSurface(ball.volume());
    expectSphere(report);
    EXPECT_LT(report.triangles, plain.triangles);
    EXPECT_EQ(boundOf(run.mesh(), "DistanceBound"), 0.5);
    EXPECT_LE(measureDistance(viewOf(run.mesh()), viewOf(full)).largest(), 0.5 + 1e-4);
  }
  run->SetRefinement(vtkIsodiamondAlgorithm::FIELD_VALUE);
  expectSphere(run.expectSurface(ball.volume()));
  EXPECT_TRUE(std::isnan(boundOf(run.mesh(), "FieldBound")));
  run->SetDistanceTolerance(std::numeric_limits<double>::quiet_NaN());
  run.expectError({"distance tolerance", "NaN"});
}

TEST_P(Finishing, ArraysFollowTheirPointsThroughCapsAndDecimate)
{
  const auto image = imageOf(half);
  image->GetPointData()->AddArray(
      arrayOf<float>("place", {rampField(half.size, 0), rampField(half.size, 1), rampField(half.size, 2)}));
  Pipeline run = pipelineOf(image);
  run->CappingOn();
  run->DecimateOn();
  run->ComputeNeighborsOn();
  for (const double isovalue : {0.0, -4.0})
  {
    run->SetValue(0, isovalue);
    const MeshReport report = run.expectSurface(half.volume());
    vtkPointData* data = run.mesh()->GetPointData();
    for (const char* name : {"place", "field", "Normals"})
      ASSERT_EQ(data->GetArray(name)->GetNumberOfTuples(), report.points) << name;
    const MeshView mesh = viewOf(run.mesh());
    for (vtkIdType i = 0; i < report.points; ++i)
    {
      // A vertex takes the values of a point of the full surface that is within the tolerance of it.
      const double* place = data->GetArray("place")->GetTuple3(i);
      ASSERT_LE(length(Double3{place[0], place[1], place[2]} - mesh.point(i)), run->GetDistanceTolerance());
    }
    vtkDataArray* neighbors = run.mesh()->GetCellData()->GetArray("Neighbors");
    EXPECT_EQ(neighbors->GetNumberOfTuples(), report.triangles);
    EXPECT_GE(neighbors->GetRange(0)[0], 0);
  }
}

} // namespace
} // namespace isodiamond
