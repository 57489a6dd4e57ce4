#include "Pipeline.h"

#include "Core/Validation/MeshDistance.h"

#include "vtkCallbackCommand.h"
#include "vtkIdList.h"

#include <cmath>

namespace isodiamond
{
namespace
{

using Filter = vtkDiamondHierarchy;

class Properties : public testing::Test
{
protected:
  Grid<float> ball = ballField({41, 41, 41}, {20, 20, 20}, 16.3);
  vtkSmartPointer<vtkImageData> image = imageOf(ball);
  Pipeline run{image};

  vtkSmartPointer<vtkPolyData> fullSurface(const Volume& volume)
  {
    Pipeline full(image);
    full->SetRefinement(Filter::FULL_RESOLUTION);
    full.expectSurface(volume);
    return full.keep();
  }
};

TEST_F(Properties, DefaultsGiveALightSurfaceWithinHalfAVoxel)
{
  expectSphere(run.expectSurface(ball.volume()));
  const auto full = fullSurface(ball.volume());
  EXPECT_LT(run.mesh()->GetNumberOfCells(), full->GetNumberOfCells() / 4);
  const double bound = boundOf(run.mesh(), "DistanceBound");
  EXPECT_LE(bound, 0.5);
  EXPECT_LE(measureDistance(viewOf(run.mesh()), viewOf(full)).largest(), bound + 1e-4);
  EXPECT_EQ(boundOf(full, "DistanceBound"), 0);
  EXPECT_GT(worstNormal(run.mesh(), {20, 20, 20}), 0.99);
  EXPECT_EQ(run.mesh()->GetPoints()->GetDataType(), VTK_FLOAT);
  EXPECT_EQ(run.mesh()->GetPointData()->GetNumberOfArrays(), 2);
  EXPECT_EQ(run.mesh()->GetCellData()->GetNumberOfArrays(), 0);
}

TEST_F(Properties, NoIsovalueIsMidRangeUntilTheListIsEmptied)
{
  const Grid<float> ramp = rampField({6, 3, 3});
  Pipeline unset(imageOf(ramp), {});
  unset.expectSurface(ramp.volume());
  EXPECT_EQ(spanOf(unset.mesh(), 0), std::pair(2.5, 2.5));
  unset->SetNumberOfContours(0);
  unset.expectNothing();
}

TEST_F(Properties, EachIsovalueGivesItsSurfaceAndItsScalars)
{
  run->SetValue(1, 8.25);
  EXPECT_EQ(run->GetNumberOfContours(), 2);
  EXPECT_EQ(run->GetValue(1), 8.25);
  EXPECT_TRUE(std::isnan(run->GetValue(2)));
  EXPECT_EQ(run.expectSurface(ball.volume()).components, 2);
  vtkDataArray* scalars = run.mesh()->GetPointData()->GetScalars();
  EXPECT_STREQ(scalars->GetName(), "field");
  const MeshView view = viewOf(run.mesh());
  for (vtkIdType i = 0; i < scalars->GetNumberOfTuples(); ++i)
    ASSERT_NEAR(scalars->GetComponent(i, 0), 16.3 - length(view.point(i) - Double3{20, 20, 20}), 0.1);
}

TEST_F(Properties, WorldUnitsScaleTheTolerance)
{
  image->SetSpacing(4, 4, 4);
  const Volume volume = ball.volume({{0, 0, 0}, {{{4, 0, 0}, {0, 4, 0}, {0, 0, 4}}}, {}});
  run.expectSurface(volume);
  const auto inVoxels = run.keep();
  run->SetDistanceUnit(Filter::WORLD);
  run->SetDistanceTolerance(2);
  run.expectSurface(volume);
  expectSame(run.mesh(), inVoxels);
  EXPECT_NEAR(boundOf(run.mesh(), "DistanceBound"), 4 * boundOf(inVoxels, "DistanceBound"), 1e-6);
}

TEST_F(Properties, FieldToleranceAndVertexPlacementReachTheMesh)
{
  run->SetRefinement(Filter::FIELD_VALUE);
  const MeshReport fine = run.expectSurface(ball.volume());
  EXPECT_LE(boundOf(run.mesh(), "FieldBound"), 0.01);
  run->SetFieldTolerance(0.05);
  const MeshReport coarse = run.expectSurface(ball.volume());
  EXPECT_LE(boundOf(run.mesh(), "FieldBound"), 0.05);
  EXPECT_LT(coarse.triangles, fine.triangles);
  run->SetVertexPlacement(Filter::INTERPOLATED);
  // The field is concave, so a coarse one lies below it.
  EXPECT_LT(run.expectSurface(ball.volume()).enclosedVolume, coarse.enclosedVolume);
}

TEST_F(Properties, ArraysCanBeTurnedOff)
{
  image->GetPointData()->AddArray(arrayOf("x", rampField(ball.size)));
  run->ComputeNormalsOff();
  run->ComputeScalarsOff();
  run.expectSurface(ball.volume());
  ASSERT_EQ(run.mesh()->GetPointData()->GetNumberOfArrays(), 1);
  EXPECT_STREQ(run.mesh()->GetPointData()->GetArrayName(0), "x");
  run->InterpolateAttributesOff();
  run.expectSurface(ball.volume());
  EXPECT_EQ(run.mesh()->GetPointData()->GetNumberOfArrays(), 0);
}

TEST_F(Properties, NeighborsAreThoseThatVtkFinds)
{
  run->SetValue(0, -6);
  run->ComputeNeighborsOn();
  EXPECT_FALSE(run.expectSurface(ball.volume()).closed());
  vtkDataArray* neighbors = run.mesh()->GetCellData()->GetArray("Neighbors");
  ASSERT_NE(neighbors, nullptr);
  const MeshView view = viewOf(run.mesh());
  run.mesh()->BuildLinks();
  const vtkNew<vtkIdList> found;
  for (vtkIdType cell = 0; cell < run.mesh()->GetNumberOfCells(); ++cell)
    for (int i = 0; i < 3; ++i)
    {
      run.mesh()->GetCellEdgeNeighbors(cell, view.indices(cell)[i], view.indices(cell)[(i + 1) % 3], found);
      ASSERT_EQ(neighbors->GetComponent(cell, i), found->GetNumberOfIds() == 1 ? found->GetId(0) : -1);
    }
}

TEST_F(Properties, PrecisionCanBeChosen)
{
  run->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  run.expectSurface(ball.volume());
  EXPECT_EQ(run.mesh()->GetPoints()->GetDataType(), VTK_DOUBLE);
  run->SetOutputPointsPrecision(vtkAlgorithm::SINGLE_PRECISION);
  run.expectSurface(ball.volume());
  EXPECT_EQ(run.mesh()->GetPoints()->GetDataType(), VTK_FLOAT);
}

TEST_F(Properties, AnyNumberOfThreadsGivesTheSameMesh)
{
  run.expectSurface(ball.volume());
  for (const int threads : {1, 3, VTK_INT_MAX})
  {
    Pipeline other(image);
    other->SetNumberOfThreads(threads);
    other.expectSurface(ball.volume());
    expectSame(other.mesh(), run.mesh());
  }
}

TEST_F(Properties, ProgressRisesToOne)
{
  std::vector<double> steps;
  const vtkNew<vtkCallbackCommand> record;
  record->SetClientData(&steps);
  record->SetCallback([](vtkObject*, unsigned long, void* list, void* done)
                      { static_cast<std::vector<double>*>(list)->push_back(*static_cast<double*>(done)); });
  run->AddObserver(vtkCommand::ProgressEvent, record);
  run.expectSurface(ball.volume());
  EXPECT_TRUE(std::ranges::is_sorted(steps));
  EXPECT_GE(std::ranges::count_if(steps, [](double done) { return done > 0 && done < 1; }), 2);
  EXPECT_EQ(steps.back(), 1);
}

TEST_F(Properties, AbortLeavesNothingAndTheNextRunIsWhole)
{
  const vtkNew<vtkCallbackCommand> abort;
  abort->SetCallback(
      [](vtkObject* filter, unsigned long, void*, void* done)
      {
        if (*static_cast<double*>(done) > 0)
          vtkAlgorithm::SafeDownCast(filter)->SetAbortExecuteAndUpdateTime();
      });
  run->AddObserver(vtkCommand::ProgressEvent, abort);
  run.update();
  EXPECT_EQ(run.mesh()->GetNumberOfCells(), 0);

  run->RemoveObserver(abort);
  run->SetAbortExecute(0);
  run.expectSurface(ball.volume());
  Pipeline fresh(image);
  fresh.update();
  expectSame(run.mesh(), fresh.mesh());
}

TEST_F(Properties, TheInputsFieldDataIsPassedAndLeftAlone)
{
  image->GetFieldData()->AddArray(arrayOf("TimeValue", Grid<double>({1, 1, 1}, 7)));
  run.expectSurface(ball.volume());
  EXPECT_EQ(boundOf(run.mesh(), "TimeValue"), 7);
  EXPECT_EQ(image->GetFieldData()->GetNumberOfArrays(), 1);
}

TEST(Pipeline, TheOutputExistsBeforeTheInput)
{
  const vtkNew<Filter> filter;
  const vtkSmartPointer<vtkPolyData> early = filter->GetOutput();
  ASSERT_NE(early, nullptr);
  const Grid<float> ball = ballField();
  filter->SetInputData(imageOf(ball));
  filter->SetValue(0, 0);
  filter->Update();
  expectSphere(expectValid(viewOf(early), ball.volume()));
}

} // namespace
} // namespace isodiamond
