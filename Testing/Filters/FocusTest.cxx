// The region, the budgets, the camera and the morph vectors, on each kind of filter.

#include "Pipeline.h"

#include "vtkCallbackCommand.h"
#include "vtkIsodiamondMI.h"
#include "vtkIsodiamondRI.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkTopologyPreservingIso.h"

#include <cmath>
#include <functional>

namespace isodiamond
{
namespace
{

using Filter = vtkDiamondHierarchy;
using FilterPointer = vtkSmartPointer<vtkIsodiamondAlgorithm>;

const Grid<float>& bigBall()
{
  static const Grid<float> ball = ballField({33, 33, 33}, {16, 16, 16}, 12.3);
  return ball;
}

std::vector<FilterPointer> surfaceFilters()
{
  return {vtkSmartPointer<Filter>::New(), vtkSmartPointer<vtkTopologyPreservingIso>::New(),
          vtkSmartPointer<vtkIsodiamondRI>::New(), vtkSmartPointer<vtkIsodiamondMI>::New()};
}

std::vector<FilterPointer> filtersWithView()
{
  std::vector<FilterPointer> filters = surfaceFilters();
  filters.emplace_back(intervalFilter(0, 4));
  return filters;
}

std::vector<FilterPointer> allFilters()
{
  std::vector<FilterPointer> filters = filtersWithView();
  filters.emplace_back(meshFilter());
  return filters;
}

/// Updates, and expects a valid mesh of the big ball.
vtkIdType cellsOf(Pipeline& run)
{
  if (run.update()->IsA("vtkPolyData"))
    run.expectSurface(bigBall().volume());
  else
    run.expectCells(bigBall().volume());
  return run.output()->GetNumberOfCells();
}

void lookAtBall(Pipeline& run)
{
  run->SetRefinement(Filter::VIEW);
  run->SetCameraFocalPoint(16, 16, 16);
  run->SetCameraPosition(16, 16, 100);
  run->SetViewSize(400, 400);
}

/// The volume, after moving the points by so much of their morph vectors.
double enclosedBy(vtkPolyData* mesh, double morph)
{
  const auto triangles = viewOf(mesh).triangles;
  const auto corner = [&](std::size_t i)
  {
    const double* p = mesh->GetPoint(triangles[i]);
    const double* v = mesh->GetPointData()->GetArray("MorphVector")->GetTuple3(triangles[i]);
    return Double3{p[0], p[1], p[2]} + Double3{v[0], v[1], v[2]} * morph;
  };
  double volume = 0;
  for (std::size_t i = 0; i < triangles.size(); i += 3)
    volume += dot(corner(i), cross(corner(i + 1), corner(i + 2))) / 6;
  return volume;
}

TEST(Focus, EachPartOfTheCameraCounts)
{
  const std::vector<std::function<void(Pipeline&)>> coarser{
      [](Pipeline& run) { run->SetCameraPosition(16, 16, 1000); },
      [](Pipeline& run) { run->SetCameraFocalPoint(16, 16, 200); },
      [](Pipeline& run) { run->SetCameraViewAngle(140); },
      [](Pipeline& run) { run->SetViewSize(40, 40); },
      [](Pipeline& run) { run->SetPixelTolerance(10); },
      [](Pipeline& run)
      {
        run->CameraParallelProjectionOn();
        run->SetCameraParallelScale(300);
      }};
  for (std::size_t change = 0; change < coarser.size(); ++change)
    for (const FilterPointer& filter : filtersWithView())
    {
      SCOPED_TRACE(filter->GetClassName() + std::to_string(change));
      Pipeline run(imageOf(bigBall()), {0}, filter);
      lookAtBall(run);
      run.update();
      const vtkIdType near = run.output()->GetNumberOfCells();
      coarser[change](run);
      run.update();
      EXPECT_LT(run.output()->GetNumberOfCells(), near / 2);
      EXPECT_EQ(run.printed("HierarchiesMade"), 1);
    }
}

TEST(Focus, UnderViewDecimateHeedsPixelsAndNoDistance)
{
  Pipeline run(imageOf(bigBall()));
  lookAtBall(run);
  const vtkIdType plain = cellsOf(run);
  run->DecimateOn();
  run->SetDistanceTolerance(-1);
  EXPECT_LT(cellsOf(run), plain);
  EXPECT_LT(boundOf(run.mesh(), "DistanceBound"), 0.2);
}

TEST(Focus, TheRegionIsAllOfSpaceUntilItIsSet)
{
  for (const FilterPointer& filter : allFilters())
  {
    SCOPED_TRACE(filter->GetClassName());
    Pipeline run(imageOf(bigBall()), {0}, filter);
    const vtkIdType light = cellsOf(run);
    run->UseRegionOn();
    run.update();
    const vtkIdType everywhere = run.output()->GetNumberOfCells();
    run->SetRegionBounds(20, 32, 0, 32, 0, 18);
    const vtkIdType inBox = cellsOf(run);
    EXPECT_LT(light, inBox);
    EXPECT_LT(inBox, everywhere / 2);
    run->SetRegionFactor(1);
    EXPECT_EQ(cellsOf(run), light);
  }
}

TEST(Focus, TheRegionLiesWhereItsBoundsSay)
{
  const auto pointsInBox = [](Pipeline& run)
  {
    run.update();
    int count = 0;
    for (vtkIdType i = 0; i < run.mesh()->GetNumberOfPoints(); ++i)
    {
      const double* p = run.mesh()->GetPoint(i);
      count += p[0] > 20 && p[1] > 10 && p[1] < 25 && p[2] < 14 ? 1 : 0;
    }
    return count;
  };
  Pipeline full(imageOf(bigBall()));
  full->SetRefinement(Filter::FULL_RESOLUTION);
  Pipeline run(imageOf(bigBall()));
  run->SetRegionBounds(20, 32, 10, 25, 0, 14);
  EXPECT_LT(pointsInBox(run), pointsInBox(full) / 2);
  run->UseRegionOn();
  EXPECT_EQ(pointsInBox(run), pointsInBox(full));
}

TEST(Focus, ACellBudgetIsKeptAndUsed)
{
  for (const FilterPointer& filter : allFilters())
  {
    SCOPED_TRACE(filter->GetClassName());
    Pipeline run(imageOf(bigBall()), {0}, filter);
    run->SetRefinement(Filter::FULL_RESOLUTION);
    run->SetMaximumCells(4000);
    const vtkIdType cells = cellsOf(run);
    EXPECT_LE(cells, 4000);
    EXPECT_GE(cells, 3600);
  }
}

TEST(Focus, ATimeBudgetCutsEveryBlockShort)
{
  const vtkNew<vtkMultiBlockDataSet> blocks;
  for (unsigned int i = 0; i < 2; ++i)
    blocks->SetBlock(i, imageOf(bigBall()));
  Pipeline run(blocks);
  run->SetDistanceTolerance(0.01);
  const vtkIdType all = run.update()->GetNumberOfElements(vtkDataObject::CELL);
  run->SetTimeBudget(1e-6);
  EXPECT_LT(run.update()->GetNumberOfElements(vtkDataObject::CELL), all / 4);
  run->SetTimeBudget(1e6);
  EXPECT_GT(run.update()->GetNumberOfElements(vtkDataObject::CELL), all * 0.9);
}

TEST(Focus, BlocksShareTheCellsWhateverTheirOrder)
{
  // One needs many cells for its rim in the far walls, one could use many, and one has no surface.
  std::vector<Grid<float>> grids{smoothField({14, 14, 14}, 3, 5), bigBall(),
                                 ballField({9, 9, 9}, {50, 0, 0}, 1)};
  Pipeline rim(imageOf(grids[0]));
  rim->SetDistanceTolerance(1e6);
  const auto least = static_cast<int>(rim.expectSurface(grids[0].volume()).triangles);
  ASSERT_GT(least, 500);
  for (int turn = 0; turn < 3; ++turn)
  {
    std::ranges::rotate(grids, grids.begin() + 1);
    const vtkNew<vtkMultiBlockDataSet> blocks;
    for (unsigned int i = 0; i < grids.size(); ++i)
      blocks->SetBlock(i, imageOf(grids[i]));
    Pipeline run(blocks);
    run->SetRefinement(Filter::FULL_RESOLUTION);
    for (const int most : {least + 100, 4 * least})
    {
      run->SetMaximumCells(most);
      const vtkIdType cells = run.update()->GetNumberOfElements(vtkDataObject::CELL);
      EXPECT_LE(cells, most);
      EXPECT_GE(cells, 0.9 * most);
    }
  }
}

TEST(Focus, TopologyWinsOverTheBudgetWithAWarning)
{
  const vtkNew<vtkTopologyPreservingIso> filter;
  std::string warning;
  const vtkNew<vtkCallbackCommand> record;
  record->SetClientData(&warning);
  record->SetCallback([](vtkObject*, unsigned long, void* kept, void* text)
                      { *static_cast<std::string*>(kept) += static_cast<char*>(text); });
  filter->AddObserver(vtkCommand::WarningEvent, record);
  filter->SetInputData(imageOf(bigBall()));
  filter->SetValue(0, 0);
  filter->SetMaximumCells(2);
  filter->Update();
  expectSphere(expectValid(viewOf(filter->GetOutput()), bigBall().volume()));
  EXPECT_EQ(filter->GetErrorCode(), 0);
  EXPECT_NE(warning.find("MaximumCells is 2: the kept topology"), std::string::npos) << warning;
}

TEST(Focus, MorphVectorsLeadToTheLastOutput)
{
  for (const FilterPointer& filter : surfaceFilters())
  {
    SCOPED_TRACE(filter->GetClassName());
    Pipeline run(imageOf(bigBall()), {0}, filter);
    const auto vectors = [&] { return run.mesh()->GetPointData()->GetArray("MorphVector"); };
    run->SetDistanceTolerance(3);
    run.update();
    EXPECT_EQ(vectors(), nullptr);
    run->ComputeMorphVectorsOn();
    run.update();
    ASSERT_NE(vectors(), nullptr);
    EXPECT_EQ(vectors()->GetMaxNorm(), 0);
    const double coarse = enclosedBy(run.mesh(), 0);

    run->SetDistanceTolerance(0.1);
    run.expectSurface(bigBall().volume());
    EXPECT_GT(enclosedBy(run.mesh(), 0), 1.05 * coarse);
    EXPECT_NEAR(enclosedBy(run.mesh(), 1), coarse, 0.01 * coarse);

    run->SetValue(0, 1);
    run.update();
    EXPECT_EQ(vectors()->GetMaxNorm(), 0);
  }
}

TEST(Focus, MistakesAreNamed)
{
  const std::vector<std::pair<const char*, std::function<void(Pipeline&)>>> mistakes{
      {"pixel tolerance", [](Pipeline& run) { run->SetPixelTolerance(-1); }},
      {"camera", [](Pipeline& run) { run->SetCameraPosition(16, 16, 16); }},
      {"camera", [](Pipeline& run) { run->SetCameraViewUp(0, 0, 1); }},
      {"size", [](Pipeline& run) { run->SetViewSize(0, 10); }},
      {"bounds", [](Pipeline& run) { run->SetRegionBounds(1, 0, 0, 1, 0, 1); }},
      {"factor", [](Pipeline& run) { run->SetRegionFactor(std::nan("")); }},
      {"cells", [](Pipeline& run) { run->SetMaximumCells(-1); }},
      {"time budget", [](Pipeline& run) { run->SetTimeBudget(-1); }}};
  for (const auto& [word, make] : mistakes)
  {
    Pipeline run(imageOf(ballField()));
    lookAtBall(run);
    run->UseRegionOn();
    make(run);
    run.expectError({word});
  }
}

} // namespace
} // namespace isodiamond
