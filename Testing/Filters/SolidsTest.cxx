#include "Pipeline.h"

#include "vtkIdList.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkUnstructuredGrid.h"

#include <cmath>

namespace isodiamond
{
namespace
{

TEST(IntervalVolume, OfBytesHasExactValuesAndCarriesTheOtherArrays)
{
  const auto ramp = sampled<std::uint8_t>({5, 5, 5}, [](Double3 p) { return p.x; });
  const auto image = imageOf(ramp);
  image->GetPointData()->AddArray(arrayOf("y", rampField(ramp.size, 1)));
  Pipeline run(image, {}, intervalFilter(1.25, 2.75));
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  EXPECT_NEAR(run.expectCells(ramp.volume()).size, 24, 1e-9);

  vtkPointData* data = run.output()->GetPointData();
  ASSERT_EQ(data->GetNumberOfArrays(), 3);
  ASSERT_STREQ(data->GetScalars()->GetName(), "field");
  for (vtkIdType i = 0; i < run.output()->GetNumberOfPoints(); ++i)
  {
    const double* p = run.output()->GetPoint(i);
    const bool wall = std::max(std::abs(p[1] - 2), std::abs(p[2] - 2)) == 2;
    const int sample = wall ? Solid::Wall : Solid::Inside;
    const int surface = p[0] < 2 ? Solid::LowerSurface : Solid::UpperSurface;
    EXPECT_NEAR(data->GetScalars()->GetComponent(i, 0), p[0], 1e-6);
    EXPECT_NEAR(data->GetArray("y")->GetComponent(i, 0), p[1], 1e-6);
    EXPECT_EQ(data->GetArray("Boundary")->GetComponent(i, 0), p[0] == 2 ? sample : surface);
  }

  run->ComputeScalarsOff();
  run->InterpolateAttributesOff();
  run.expectCells(ramp.volume());
  EXPECT_EQ(data->GetNumberOfArrays(), 1);
  EXPECT_EQ(data->GetScalars(), nullptr);
}

TEST(IntervalVolume, DefaultsToTheUpperHalfOfAllBlocks)
{
  const std::array ramps{rampField({6, 3, 3}), rampField({8, 3, 3})};
  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, imageOf(ramps[0]));
  blocks->SetBlock(1, imageOf(ramps[1]));
  const auto filter = vtkSmartPointer<vtkDiamondHierarchy>::New();
  filter->SetOutputKindToIntervalVolume();
  Pipeline run(blocks, {}, filter);
  const auto grids = vtkCompositeDataSet::GetDataSets<vtkUnstructuredGrid>(run.update());
  ASSERT_EQ(grids.size(), 2);
  EXPECT_NEAR(expectValidCells(grids[0], ramps[0].volume()).size, 4 * (5 - 3.5), 1e-6);
  EXPECT_NEAR(expectValidCells(grids[1], ramps[1].volume()).size, 4 * (7 - 3.5), 1e-6);

  run->SetInputData(imageOf(Grid<float>({4, 4, 4}, std::nanf(""))));
  run.expectNothing();
}

TEST(IntervalVolume, EachPropertyReachesTheMesh)
{
  Grid<float> ball = ballField();
  ball.at(1, 1, 1) = 1;
  const auto filter = intervalFilter(0, HUGE_VAL);
  Pipeline run(imageOf(ball), {}, filter);
  run->SetDistanceTolerance(20);
  EXPECT_EQ(run.expectCells(ball.volume()).components, 1);
  EXPECT_EQ(boundOf(run.output(), "DistanceBound"), 20);
  filter->PreserveTopologyOn();
  EXPECT_EQ(run.expectCells(ball.volume()).components, 2);
  run->SetMinimumComponentSize(2);
  EXPECT_EQ(run.expectCells(ball.volume()).components, 1);
  EXPECT_EQ(boundOf(run.output(), "RemovedComponents"), 1);

  run->SetMinimumComponentSize(0);
  run->SetRefinement(vtkDiamondHierarchy::FIELD_VALUE);
  run->SetFieldTolerance(0.005);
  run->SetOutputPointsPrecision(vtkAlgorithm::SINGLE_PRECISION);
  EXPECT_NEAR(run.expectCells(ball.volume()).size, ballVolume, 0.03 * ballVolume);
  EXPECT_EQ(boundOf(run.output(), "FieldBound"), 0.005);
  EXPECT_EQ(run.output()->GetPoints()->GetDataType(), VTK_FLOAT);
}

TEST(IntervalVolume, MistakesAreNamedAndTheOldMeshGoes)
{
  const Grid<float> ball = ballField();
  const auto filter = intervalFilter(0, 2);
  Pipeline run(imageOf(ball), {}, filter);
  run.expectCells(ball.volume());
  filter->SetThresholdRange(2, 0);
  run.expectError({"from 2 to 0", "lower"});
  filter->SetThresholdRange(std::nan(""), 0);
  run.expectError({"numbers"});
  filter->SetThresholdRange(100, 200);
  run.expectNothing();
  filter->SetOutputKind(7);
  run.expectError({"OutputKind", "7"});
}

TEST(FieldMesh, FillsTheBoxAndIsLighterNearOneValue)
{
  const Grid<float> ball = ballField();
  Pipeline run(imageOf(ball), {}, meshFilter());
  const CellReport whole = run.expectCells(ball.volume());
  EXPECT_NEAR(whole.size, 16 * 16 * 16, 1e-6);
  EXPECT_EQ(boundOf(run.output(), "FieldBound"), 0.01);
  EXPECT_TRUE(std::isnan(boundOf(run.output(), "DistanceBound")));
  EXPECT_FALSE(run.output()->GetPointData()->HasArray("Boundary"));

  // Each level halves a tetrahedron.
  vtkDataArray* levels = run.output()->GetCellData()->GetArray("Level");
  ASSERT_NE(levels, nullptr);
  double topTetrahedra = 0;
  for (vtkIdType i = 0; i < whole.cells; ++i)
    topTetrahedra += std::exp2(-levels->GetComponent(i, 0));
  EXPECT_DOUBLE_EQ(topTetrahedra, 6);
  EXPECT_EQ(run.output()->GetCellData()->GetScalars(), nullptr);

  run->SetValue(0, 3);
  EXPECT_LT(run.expectCells(ball.volume()).cells, whole.cells);
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  EXPECT_EQ(run.expectCells(ball.volume()).cells, 6 * 16 * 16 * 16);
}

TEST(Solids, NeighborsAreThoseThatVtkFinds)
{
  const Grid<float> field = smoothField({7, 6, 9}, 1, 4);
  for (const auto& filter : {intervalFilter(-0.2, 0.3), meshFilter()})
  {
    Pipeline run(imageOf(field), {}, filter);
    run->ComputeNeighborsOn();
    const vtkIdType cells = run.expectCells(field.volume()).cells;
    vtkDataArray* neighbors = run.output()->GetCellData()->GetArray("Neighbors");
    ASSERT_EQ(neighbors->GetNumberOfComponents(), 4);
    const vtkNew<vtkIdList> face;
    const vtkNew<vtkIdList> across;
    for (vtkIdType cell = 0; cell < cells; ++cell)
      for (int corner = 0; corner < 4; ++corner)
      {
        run.output()->GetCellPoints(cell, face);
        face->DeleteId(face->GetId(corner));
        run.output()->GetCellNeighbors(cell, face, across);
        ASSERT_EQ(neighbors->GetComponent(cell, corner),
                  across->GetNumberOfIds() > 0 ? across->GetId(0) : -1);
      }
  }
}

TEST(Solids, ANewKindChangesTheOutputAndKeepsTheHierarchy)
{
  const Grid<float> ball = ballField();
  const auto filter = intervalFilter(0, 2);
  Pipeline run(imageOf(ball), {0}, filter);
  run.expectCells(ball.volume());
  filter->SetOutputKindToIsosurface();
  expectSphere(run.expectSurface(ball.volume()));
  filter->SetOutputKindToFieldMesh();
  run.expectCells(ball.volume());
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
}

} // namespace
} // namespace isodiamond
