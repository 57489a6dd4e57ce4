#include "Pipeline.h"

#include "vtkMultiBlockDataSet.h"
#include "vtkTopologyPreservingIso.h"

#include <limits>
#include <set>

namespace isodiamond
{
namespace
{

using TopologyFilter = vtkTopologyPreservingIso;

constexpr Double3 speck{1, 3, 1};
constexpr Double3 cavity{9, 7, 9};

Grid<float> flawedBall()
{
  Grid<float> ball = ballField();
  ball.at(1, 3, 1) = 0.25;
  ball.at(9, 7, 9) = -3;
  return ball;
}

/// A ball with a faint speck and a deep cavity, at a tolerance that asks for no split.
class Topology : public testing::Test
{
protected:
  Grid<float> ball = flawedBall();
  vtkSmartPointer<vtkImageData> image = imageOf(ball);
  vtkNew<TopologyFilter> filter;
  Pipeline run{image, {0}, filter.Get()};

  void SetUp() override
  {
    filter->SetRefinement(TopologyFilter::FIELD_VALUE);
    filter->SetFieldTolerance(1);
  }

  /// Of the critical point at that place, or NaN.
  double valueAt(Double3 place, const char* name, int component = 0)
  {
    vtkPolyData* points = filter->GetOutput(1);
    for (vtkIdType i = 0; i < points->GetNumberOfPoints(); ++i)
      if (const double* p = points->GetPoint(i); Double3{p[0], p[1], p[2]} == place)
        return points->GetPointData()->GetArray(name)->GetComponent(i, component);
    return std::numeric_limits<double>::quiet_NaN();
  }
};

TEST_F(Topology, KeepsWhatDiamondHierarchyLoses)
{
  Pipeline plain(image);
  plain->SetRefinement(TopologyFilter::FIELD_VALUE);
  plain->SetFieldTolerance(1);
  plain.update();
  EXPECT_LT(expectValid(viewOf(plain.mesh()), ball.volume()).components, 3);
  for (const bool decimate : {false, true})
  {
    filter->SetDecimate(decimate);
    const MeshReport report = run.expectSurface(ball.volume());
    EXPECT_EQ(report.components, 3);
    EXPECT_EQ(report.eulerNumber, 6);
  }
}

TEST_F(Topology, TheEnclosingIntervalCostsTriangles)
{
  const Grid<float> field = smoothField({33, 33, 33}, 1);
  filter->SetInputData(imageOf(field));
  const MeshReport optimal = run.expectSurface(field.volume());
  filter->SetSaturation(TopologyFilter::ENCLOSING_INTERVAL);
  const MeshReport enclosing = run.expectSurface(field.volume());
  EXPECT_GT(enclosing.triangles, optimal.triangles);
  EXPECT_EQ(enclosing.eulerNumber, optimal.eulerNumber);
}

TEST_F(Topology, TheSecondOutputDescribesTheCriticalPoints)
{
  image->GetFieldData()->AddArray(arrayOf("TimeValue", Grid<double>({1, 1, 1}, 7)));
  run.expectSurface(ball.volume());
  vtkPolyData* points = filter->GetOutput(1);
  EXPECT_EQ(points->GetNumberOfVerts(), points->GetNumberOfPoints());
  EXPECT_EQ(points->GetPoints()->GetDataType(), VTK_FLOAT);
  EXPECT_EQ(boundOf(points, "TimeValue"), 7);
  EXPECT_EQ(valueAt(speck, "Kind"), TopologyFilter::MAXIMUM);
  EXPECT_EQ(valueAt(cavity, "Kind"), TopologyFilter::MINIMUM);
  EXPECT_LT(valueAt(speck, "Interval", 0), 0);
  EXPECT_EQ(valueAt(speck, "Interval", 1), 0.25);
  EXPECT_EQ(valueAt(cavity, "Interval", 0), -3);
  const auto [low, high] = std::ranges::minmax(ball.values);
  EXPECT_NEAR(valueAt(cavity, "Weight"), (valueAt(cavity, "Interval", 1) + 3) / (high - low), 1e-5);
  EXPECT_EQ(points->GetPointData()->GetArray("Kept")->GetRange()[0], 1);

  filter->SetValue(1, 1.5);
  filter->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  run.expectSurface(ball.volume());
  EXPECT_EQ(points->GetPoints()->GetDataType(), VTK_DOUBLE);
  const double* isovalues = points->GetPointData()->GetArray("Isovalue")->GetRange();
  EXPECT_EQ(std::pair(isovalues[0], isovalues[1]), std::pair(0.0, 1.5));
}

TEST_F(Topology, EachWeightLetsTheSpeckGoJustAboveItsValue)
{
  std::set<double> weights;
  for (const int weight : {TopologyFilter::INTERVAL_SIZE, TopologyFilter::INTERVAL_TIMES_GRADIENT,
                           TopologyFilter::SURFACE_SIZE, TopologyFilter::FEATURE_SIZE})
  {
    SCOPED_TRACE(weight);
    filter->SetSimplificationWeight(weight);
    filter->SetSimplificationThreshold(0);
    EXPECT_EQ(run.expectSurface(ball.volume()).components, 3);
    const double value = valueAt(speck, "Weight");
    weights.insert(value);
    filter->SetSimplificationThreshold(0.99 * value);
    run.expectSurface(ball.volume());
    EXPECT_EQ(valueAt(speck, "Kept"), 1);
    filter->SetSimplificationThreshold(1.01 * value);
    run.update();
    EXPECT_LT(expectValid(viewOf(run.mesh()), ball.volume()).components, 3);
    EXPECT_EQ(valueAt(speck, "Kept"), 0);
  }
  EXPECT_EQ(weights.size(), 4);
  filter->SetSimplificationWeight(TopologyFilter::NO_WEIGHT);
  EXPECT_EQ(run.expectSurface(ball.volume()).components, 3);
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
}

TEST_F(Topology, AMistakeEmptiesBothOutputs)
{
  run.expectSurface(ball.volume());
  filter->SetSaturation(2);
  run.expectError({"Saturation", "2"});
  EXPECT_EQ(filter->GetOutput(1)->GetNumberOfPoints(), 0);
  filter->SetSaturation(TopologyFilter::OPTIMAL);
  filter->SetSimplificationWeight(5);
  run.expectError({"SimplificationWeight", "5"});
  filter->SetSimplificationWeight(TopologyFilter::FEATURE_SIZE);
  filter->SetSimplificationThreshold(-1);
  run.expectError({"simplification threshold", "-1"});
}

TEST_F(Topology, NoSurfaceHasNoCriticalPointsButTheirArrays)
{
  filter->SetValue(0, 100);
  run.expectNothing();
  EXPECT_EQ(filter->GetOutput(1)->GetNumberOfPoints(), 0);
  EXPECT_EQ(filter->GetOutput(1)->GetPointData()->GetNumberOfArrays(), 5);
}

TEST_F(Topology, CompositeInputGivesTwoComposites)
{
  run.expectSurface(ball.volume());
  const vtkIdType alone = filter->GetOutput(1)->GetNumberOfPoints();
  const Grid<float> sound = ballField();
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, imageOf(sound));
  blocks->SetBlock(2, image);
  filter->SetInputData(blocks);
  const auto meshes = vtkCompositeDataSet::GetDataSets<vtkPolyData>(run.update());
  ASSERT_EQ(meshes.size(), 2);
  expectSphere(expectValid(viewOf(meshes[0]), sound.volume()));
  EXPECT_EQ(expectValid(viewOf(meshes[1]), ball.volume()).components, 3);
  auto* points = vtkMultiBlockDataSet::SafeDownCast(filter->GetOutputDataObject(1));
  ASSERT_NE(points, nullptr);
  EXPECT_LT(points->GetBlock(0)->GetNumberOfElements(vtkDataObject::POINT), alone);
  EXPECT_EQ(points->GetBlock(1), nullptr);
  EXPECT_EQ(points->GetBlock(2)->GetNumberOfElements(vtkDataObject::POINT), alone);

  filter->SetInputData(image);
  run.expectSurface(ball.volume());
  EXPECT_EQ(filter->GetOutput(1)->GetNumberOfPoints(), alone);
}

TEST(DiamondHierarchy, KeepsTheTopologyWhenAsked)
{
  const Grid<float> grid = speckledField({30, 25, 20}, 3);
  const auto filter = vtkSmartPointer<vtkDiamondHierarchy>::New();
  Pipeline run(imageOf(grid), {0}, filter);
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  const MeshReport full = run.expectSurface(grid.volume());
  run->SetRefinement(vtkDiamondHierarchy::DISTANCE);
  run->SetDistanceTolerance(20);
  EXPECT_NE(run.expectSurface(grid.volume()).components, full.components);
  filter->PreserveTopologyOn();
  const MeshReport kept = run.expectSurface(grid.volume());
  EXPECT_EQ(kept.components, full.components);
  EXPECT_EQ(kept.eulerNumber, full.eulerNumber);
}

} // namespace
} // namespace isodiamond
