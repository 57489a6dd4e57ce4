#include "Pipeline.h"

#include "vtkCompositeDataSet.h"
#include "vtkInformation.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkNonOverlappingAMR.h"
#include "vtkPartitionedDataSet.h"
#include "vtkPartitionedDataSetCollection.h"
#include "vtkUniformGrid.h"

#include <array>

namespace isodiamond
{
namespace
{

/// Two balls of different sizes.
class Composite : public testing::Test
{
protected:
  std::array<Grid<float>, 2> balls{ballField(), ballField({17, 17, 17}, ballCentre, 3.3)};
  std::array<vtkSmartPointer<vtkImageData>, 2> images{imageOf(balls[0]), imageOf(balls[1])};
  vtkNew<vtkMultiBlockDataSet> blocks;
  Pipeline run{blocks};

  void SetUp() override
  {
    blocks->SetBlock(0, images[0]);
    blocks->SetBlock(1, images[1]);
  }

  std::vector<vtkPolyData*> meshes()
  {
    return vtkCompositeDataSet::GetDataSets<vtkPolyData>(run->GetOutputDataObject(0));
  }

  void expectBalls(double isovalue = 0)
  {
    ASSERT_GE(meshes().size(), 2);
    for (int i = 0; i < 2; ++i)
    {
      expectSphere(expectValid(viewOf(meshes()[i]), balls[i].volume()));
      EXPECT_LE(boundOf(meshes()[i], "DistanceBound"), 0.5);
      Pipeline alone(imageOf(balls[i]), {isovalue});
      alone.update();
      expectSame(meshes()[i], alone.mesh());
    }
  }
};

TEST_F(Composite, MultiBlockKeepsItsTreeAndNames)
{
  const vtkNew<vtkMultiBlockDataSet> inner;
  inner->SetBlock(1, images[1]);
  inner->GetMetaData(1U)->Set(vtkCompositeDataSet::NAME(), "small");
  blocks->SetBlock(1, inner);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(run.update());
  ASSERT_NE(output, nullptr);
  expectBalls();
  auto* branch = vtkMultiBlockDataSet::SafeDownCast(output->GetBlock(1));
  EXPECT_EQ(branch->GetBlock(0), nullptr);
  EXPECT_STREQ(branch->GetMetaData(1U)->Get(vtkCompositeDataSet::NAME()), "small");
}

TEST_F(Composite, PartitionsAndTheirCollections)
{
  const vtkNew<vtkPartitionedDataSet> partitions;
  partitions->SetPartition(0, images[0]);
  partitions->SetPartition(1, images[1]);
  run->SetInputData(partitions);
  run.expectWarning({"cannot be joined"});
  EXPECT_STREQ(run->GetOutputDataObject(0)->GetClassName(), "vtkPartitionedDataSet");
  expectBalls();

  const vtkNew<vtkPartitionedDataSetCollection> collection;
  collection->SetPartitionedDataSet(0, partitions);
  run->SetInputData(collection);
  run.expectWarning({"cannot be joined"});
  EXPECT_STREQ(run->GetOutputDataObject(0)->GetClassName(), "vtkPartitionedDataSetCollection");
  expectBalls();

  run->SetInputData(images[0]);
  run.expectSurface(balls[0].volume());
}

TEST_F(Composite, AmrGivesAListOfBlocks)
{
  const vtkNew<vtkNonOverlappingAMR> amr;
#if __has_include("vtkAMRDataObject.h")
  amr->Initialize(std::vector<unsigned int>{2});
#else
  const int count = 2;
  amr->Initialize(1, &count);
#endif
  for (unsigned int i = 0; i < 2; ++i)
  {
    const vtkNew<vtkUniformGrid> grid;
    grid->ShallowCopy(images[i]);
    amr->SetDataSet(0, i, grid.Get());
  }
  run->SetInputData(amr);
  EXPECT_STREQ(run.update()->GetClassName(), "vtkMultiBlockDataSet");
  expectBalls();
}

TEST_F(Composite, TheDefaultIsovalueSpansAllBlocks)
{
  Pipeline unset(blocks, {});
  const auto found = vtkCompositeDataSet::GetDataSets<vtkPolyData>(unset.update());
  const double middle = (double{balls[0].at(8, 8, 8)} + balls[1].at(0, 0, 0)) / 2;
  ASSERT_EQ(found.size(), 2);
  for (int i = 0; i < 2; ++i)
  {
    expectValid(viewOf(found[i]), balls[i].volume());
    EXPECT_NEAR(found[i]->GetPointData()->GetScalars()->GetComponent(0, 0), middle, 1e-5);
  }
}

TEST_F(Composite, ABlockWithoutTheArrayIsLeftEmpty)
{
  const auto other = emptyImage({17, 17, 17});
  other->GetPointData()->SetScalars(arrayOf("other", balls[0]));
  blocks->SetBlock(2, other);
  run.update();
  expectBalls();
  EXPECT_EQ(meshes().at(2)->GetNumberOfPoints(), 0);
}

TEST_F(Composite, BadBlocksGiveOneMessageAndSpareTheRest)
{
  blocks->SetBlock(2, imageOf(rampField({24, 1, 1})));
  blocks->SetBlock(3, imageOf(rampField({1, 1, 1})));
  run.expectMessage({"24 x 1 x 1", "Other blocks that failed: 1"});
  expectBalls();
}

TEST_F(Composite, EachBlockKeepsItsHierarchyUntilItChangesOrGoes)
{
  run.update();
  run->SetValue(0, 0.5);
  run.update();
  expectBalls(0.5);
  EXPECT_EQ(run.printed("HierarchiesMade"), 2);

  balls[1] = ballField({17, 17, 17}, ballCentre, 6.6);
  std::ranges::copy(balls[1].values, static_cast<float*>(images[1]->GetScalarPointer()));
  blocks->Modified();
  run.update();
  expectBalls(0.5);
  EXPECT_EQ(run.printed("HierarchiesKept"), 2);

  blocks->SetNumberOfBlocks(1);
  blocks->Modified();
  run.update();
  EXPECT_EQ(meshes().size(), 1);
  EXPECT_EQ(run.printed("HierarchiesKept"), 1);
}

} // namespace
} // namespace isodiamond
