#include "Pipeline.h"

#include "vtkCallbackCommand.h"
#include "vtkFieldData.h"
#include "vtkIsopointClustering.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkObjectFactory.h"
#include "vtkSphere.h"

#include <atomic>
#include <cmath>
#include <numbers>
#include <thread>

namespace isodiamond
{
namespace
{

/// Counts its calls, and notices two at once.
class WatchedSphere : public vtkSphere
{
public:
  static WatchedSphere* New() { VTK_STANDARD_NEW_BODY(WatchedSphere); }

  using vtkSphere::EvaluateFunction;
  double EvaluateFunction(double point[3]) override
  {
    overlaps += busy_.exchange(true) ? 1 : 0;
    if (++calls % 512 == 0)
      std::this_thread::yield();
    const double value = vtkSphere::EvaluateFunction(point);
    busy_ = false;
    return value;
  }

  std::atomic<int> calls = 0;
  std::atomic<int> overlaps = 0;

private:
  std::atomic<bool> busy_ = false;
};

/// The ball lies across eight bricks.
class Clustering : public testing::Test
{
protected:
  Grid<float> ball = ballField({48, 48, 48}, {30, 30, 30}, 12.3);
  vtkSmartPointer<vtkImageData> image = imageOf(ball);
  vtkSmartPointer<vtkIsopointClustering> filter = vtkSmartPointer<vtkIsopointClustering>::New();
  Pipeline run{image, {0}, filter};

  MeshReport surface() { return run.expectSurface(ball.volume()); }
};

TEST_F(Clustering, TheSharedPropertiesReachIt)
{
  image->GetPointData()->AddArray(arrayOf("x", rampField(ball.size)));
  const MeshReport light = surface();
  expectSphere(light);
  EXPECT_GT(worstNormal(run.mesh(), {30, 30, 30}), 0.95);
  EXPECT_TRUE(std::isnan(boundOf(run.mesh(), "DistanceBound")));
  EXPECT_TRUE(std::isnan(boundOf(run.mesh(), "FieldBound")));
  EXPECT_EQ(run.mesh()->GetPointData()->GetScalars()->GetRange()[1], 0);
  for (vtkIdType i = 0; i < run.mesh()->GetNumberOfPoints(); ++i)
    ASSERT_NEAR(run.mesh()->GetPointData()->GetArray("x")->GetTuple1(i), run.mesh()->GetPoint(i)[0], 0.51);

  filter->SetUseRegion(true);
  filter->SetRegionBounds(0, 24, 0, 48, 0, 48);
  const std::int64_t partly = surface().triangles;
  filter->SetRefinement(vtkIsopointClustering::FULL_RESOLUTION);
  EXPECT_LT(light.triangles, partly);
  EXPECT_LT(partly, surface().triangles);
  filter->SetUseRegion(false);
  filter->SetMaximumCells(1000);
  filter->SetComputeNeighbors(true);
  filter->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  EXPECT_NEAR(surface().triangles, 950, 50);
  EXPECT_TRUE(run.mesh()->GetCellData()->HasArray("Neighbors"));
  EXPECT_EQ(run.mesh()->GetPoints()->GetDataType(), VTK_DOUBLE);
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
}

TEST_F(Clustering, TheWarningOfABudgetNamesNoCaps)
{
  std::string warning;
  const vtkNew<vtkCallbackCommand> record;
  record->SetClientData(&warning);
  record->SetCallback([](vtkObject*, unsigned long, void* kept, void* text)
                      { *static_cast<std::string*>(kept) = static_cast<char*>(text); });
  filter->AddObserver(vtkCommand::WarningEvent, record);
  filter->SetMaximumCells(2);
  filter->Update();
  EXPECT_NE(warning.find("MaximumCells is 2: the topology, which is always kept"), std::string::npos)
      << warning;
  EXPECT_EQ(warning.find("caps"), std::string::npos);
}

TEST_F(Clustering, ADrilledBoxStartsFromAnEmptyVolume)
{
  filter->SetNumberOfContours(0);
  run.expectNothing();
  filter->SetDistanceTolerance(0.01);
  filter->AddEdit("add box center=(24, 24, 24) size=(30.5, 20.5, 10.5)");
  filter->AddEdit("Subtract CYLINDER radius 6.2 to [24, 24, 4e1] from 24 24 -3");
  const MeshReport report = surface();
  EXPECT_EQ(report.eulerNumber, 0);
  EXPECT_NEAR(report.enclosedVolume / (10.5 * (30.5 * 20.5 - std::numbers::pi * 6.2 * 6.2)), 1, 0.01);
  EXPECT_EQ(run.mesh()->GetPointData()->GetScalars(), nullptr);
}

TEST_F(Clustering, RemovingAnEditUndoesItAndTheInputStays)
{
  surface();
  const auto plain = run.keep();
  filter->AddEdit("intersect box center=(30, 30, 30) size=(9, 40, 40)");
  filter->AddEdit("add sphere center=(8, 8, 8) radius=4.2");
  EXPECT_EQ(surface().components, 2);
  EXPECT_NEAR(spanOf(run.mesh(), 0).second, 34.5, 0.3);
  filter->RemoveEdit(0);
  EXPECT_EQ(surface().components, 2);
  EXPECT_NEAR(spanOf(run.mesh(), 0).second, 42.3, 0.6);
  filter->RemoveAllEdits();
  surface();
  expectSame(run.mesh(), plain);
  EXPECT_TRUE(
      std::equal(ball.values.begin(), ball.values.end(), static_cast<float*>(image->GetScalarPointer())));
}

TEST_F(Clustering, AFunctionIsGuardedAndCalledAgainOnlyWhenModified)
{
  const vtkNew<WatchedSphere> sphere;
  sphere->SetCenter(30, 30, 30);
  sphere->SetRadius(5.2);
  filter->AddEdit(vtkIsopointClustering::SUBTRACT, sphere);
  EXPECT_EQ(surface().components, 2);
  sphere->calls = 0;
  filter->SetDistanceTolerance(0.1);
  surface();
  EXPECT_EQ(sphere->calls, 0);
  sphere->SetRadius(20);
  run.expectNothing();
  EXPECT_EQ(sphere->overlaps, 0);
}

TEST_F(Clustering, EveryBlockIsEdited)
{
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, image);
  const Grid<float> small = ballField();
  blocks->SetBlock(1, imageOf(small));
  filter->SetInputData(blocks);
  filter->AddEdit("add sphere center=(2.5, 2.5, 2.5) radius=1.7");
  auto* output = vtkMultiBlockDataSet::SafeDownCast(run.update());
  EXPECT_EQ(expectValid(viewOf(vtkPolyData::SafeDownCast(output->GetBlock(0))), ball.volume()).components, 2);
  EXPECT_EQ(expectValid(viewOf(vtkPolyData::SafeDownCast(output->GetBlock(1))), small.volume()).components,
            2);
}

TEST_F(Clustering, ABadEntryIsNamed)
{
  filter->AddEdit("add sphere center=(8, 8, 8) radius=4.2");
  const std::vector<std::pair<const char*, const char*>> mistakes{
      {nullptr, "blank"},
      {"drill sphere", "'drill' is no operation"},
      {"add", "sphere, box or cylinder"},
      {"add cone radius=1", "sphere, box or cylinder"},
      {"add sphere 1 2 3", "no name before it"},
      {"add sphere radius=1", "lacks 'center'"},
      {"add sphere center=(1, 2) radius=1", "three numbers, not 2"},
      {"add sphere center=(1, 2, 3) radius=1,5", "one number, not 2"},
      {"add sphere center=(1, 2, 3) radius=1mm", "'1mm' is neither"},
      {"add sphere center=(1, 2, 3) radius=nan", "'nan' is neither"},
      {"add sphere center=(1, 2, 3) radius=1e999", "'1e999' is neither"},
      {"add sphere center=(1, 2, 3) radius=1 radius=2", "twice"},
      {"add sphere center=(1, 2, 3) radius=-1", "above zero"},
      {"add box center=(1, 2, 3) radius=1", "parameter of a box"},
      {"add cylinder from=(1, 2, 3) to=(1, 2, 3) radius=1", "apart"}};
  for (const auto& [text, words] : mistakes)
  {
    filter->AddEdit(text);
    run.expectError({"Edit 2", words});
    filter->RemoveEdit(1);
  }
  filter->AddEdit(vtkIsopointClustering::ADD, nullptr);
  run.expectError({"Edit 2", "no function"});
  filter->RemoveEdit(1);
  EXPECT_EQ(surface().components, 2);
}

TEST_F(Clustering, WhatItCannotDoIsRefused)
{
  filter->SetValue(1, 2);
  run.expectError({"one isovalue"});
  filter->SetNumberOfContours(1);
  filter->SetRefinement(vtkIsopointClustering::FIELD_VALUE);
  run.expectError({"no field error"});
  filter->SetRefinement(vtkIsopointClustering::DISTANCE);
  filter->SetInputData(imageOf(ballField({17, 17, 1}, {8, 8, 0})));
  run.expectError({"3D"});
}

} // namespace
} // namespace isodiamond
