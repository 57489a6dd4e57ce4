// A volume that comes as several blocks of a composite, and the ghost cells that no block owns.

#include "Pieces.h"

#include "vtkDoubleArray.h"
#include "vtkInformation.h"
#include "vtkIsodiamondMI.h"
#include "vtkIsopointClustering.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkMultiTessellation.h"
#include "vtkPartitionedDataSetCollection.h"
#include "vtkTopologyPreservingIso.h"
#include "vtkUnsignedCharArray.h"

namespace isodiamond
{
namespace
{

using Data = vtkSmartPointer<vtkDataObject>;

vtkSmartPointer<vtkMultiBlockDataSet> multiBlockOf(const std::vector<Data>& blocks)
{
  auto tree = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  for (const Data& block : blocks)
    tree->SetBlock(tree->GetNumberOfBlocks(), block);
  return tree;
}

/// The points from `first` to `last` along an axis.
vtkSmartPointer<vtkImageData> slice(vtkImageData* image, int first, int last, int axis = 0)
{
  std::array<int, 6> extent{};
  image->GetExtent(extent.data());
  extent[2 * axis] = first;
  extent[2 * axis + 1] = last;
  auto part = vtkSmartPointer<vtkImageData>::New();
  part->DeepCopy(image);
  part->Crop(extent.data());
  return part;
}

vtkIdType countCells(vtkDataObject* data)
{
  return data->GetNumberOfElements(vtkDataObject::CELL);
}

/// Of the full surface.
vtkIdType countTriangles(vtkDataObject* input)
{
  Pipeline run(input);
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  return countCells(run.update());
}

vtkIdType countTetrahedra(vtkDataObject* input, int refinement = vtkMultiTessellation::FULL_RESOLUTION)
{
  const vtkNew<vtkMultiTessellation> filter;
  filter->SetInputDataObject(input);
  filter->SetRefinement(refinement);
  filter->Update();
  return countCells(filter->GetOutputDataObject(0));
}

class AbuttingBlocks : public testing::Test
{
protected:
  Grid<float> grid = smoothField({45, 21, 13}, 5, 7);
  vtkSmartPointer<vtkImageData> image = imageOf(grid);
  vtkSmartPointer<vtkMultiBlockDataSet> halves = multiBlockOf({slice(image, 0, 19), slice(image, 19, 44)});
};

TEST_F(AbuttingBlocks, MakeOneMeshOfEveryKind)
{
  using Make = vtkSmartPointer<vtkIsodiamondAlgorithm> (*)();
  using Filter = vtkSmartPointer<vtkIsodiamondAlgorithm>;
  for (const Make make :
       std::initializer_list<Make>{
           []() -> Filter { return vtkSmartPointer<vtkTopologyPreservingIso>::New(); },
           []() -> Filter { return vtkSmartPointer<vtkIsopointClustering>::New(); },
           []() -> Filter { return intervalFilter(0, 0.4); }, []() -> Filter { return meshFilter(); },
           []() -> Filter
           {
             auto model = vtkSmartPointer<vtkIsodiamondMI>::New();
             model->PreserveTopologyOn();
             return model;
           }})
  {
    Pipeline run(halves, {0}, make());
    SCOPED_TRACE(run->GetClassName());
    expectLikeSerial(run.update(), Pipeline(image, {0}, make()).update(), grid.volume());
  }
}

TEST_F(AbuttingBlocks, KeepTheirTreeAndEachGetTheirPart)
{
  const auto inner = multiBlockOf({nullptr, halves->GetBlock(1)});
  inner->GetMetaData(1U)->Set(vtkCompositeDataSet::NAME(), "right");
  Pipeline run(multiBlockOf({halves->GetBlock(0), inner}));
  auto* output = vtkMultiBlockDataSet::SafeDownCast(run.update());
  auto* branch = vtkMultiBlockDataSet::SafeDownCast(output->GetBlock(1));
  EXPECT_EQ(branch->GetBlock(0), nullptr);
  EXPECT_STREQ(branch->GetMetaData(1U)->Get(vtkCompositeDataSet::NAME()), "right");
  EXPECT_EQ(spanOf(vtkPolyData::SafeDownCast(output->GetBlock(0)), 0), std::pair(0.0, 16.0));
  EXPECT_EQ(spanOf(vtkPolyData::SafeDownCast(branch->GetBlock(1)), 0), std::pair(16.0, 44.0));
}

TEST_F(AbuttingBlocks, HaveTheWholesTrianglesHoweverTheyAreCut)
{
  for (const auto& volume : {image, cellImageOf(grid), imageOf(smoothField({45, 21, 1}, 2, 7))})
    for (const int ghosts : {0, 2})
    {
      const auto pieces = cutUp(volume, {19, 9}, ghosts);
      const vtkNew<vtkPartitionedDataSetCollection> collection;
      std::vector<Data> blocks;
      for (unsigned int i = 0; i < 4; ++i)
        collection->SetPartition(i / 2, i % 2, blocks.emplace_back(pieces->GetPartition(i)));
      EXPECT_EQ(countTriangles(multiBlockOf(blocks)), countTriangles(volume));
      EXPECT_EQ(countTriangles(collection), countTriangles(volume));
    }
  EXPECT_EQ(countTriangles(multiBlockOf({slice(image, 0, 19), slice(image, 20, 44)})), countTriangles(image));
}

TEST_F(AbuttingBlocks, OfTwoTimeStepsMakeTwoVolumes)
{
  const Grid<float> later = smoothField(grid.size, 6, 7);
  for (const auto& [first, second] :
       {std::pair(image, imageOf(later)), std::pair(cellImageOf(grid), cellImageOf(later))})
  {
    const int last = first->GetExtent()[1];
    const std::array<Data, 4> parts{slice(first, 0, 19), slice(first, 19, last), slice(second, 0, 19),
                                    slice(second, 19, last)};
    for (const auto& input :
         {multiBlockOf({parts[0], parts[1], parts[2], parts[3]}),
          multiBlockOf({parts[0], parts[2], parts[1], parts[3]}),
          multiBlockOf({multiBlockOf({parts[0], parts[1]}), multiBlockOf({parts[3], parts[2]})})})
      EXPECT_EQ(countTriangles(input), countTriangles(first) + countTriangles(second));
  }
}

TEST_F(AbuttingBlocks, ThatOverlapDisagreeOrAreSlicesStaySeparate)
{
  const auto other = imageOf(smoothField(grid.size, 6, 7));
  for (const auto& [a, b] : {std::pair(image, other), std::pair(slice(image, 0, 25), slice(other, 15, 44)),
                             std::pair(slice(image, 0, 19), slice(other, 19, 44)),
                             std::pair(slice(image, 3, 3, 2), slice(image, 4, 4, 2))})
  {
    Pipeline run(multiBlockOf({a, b}));
    const auto meshes = vtkCompositeDataSet::GetDataSets(run.update());
    EXPECT_EQ(countCells(meshes.at(0)), countCells(Pipeline(a).update()));
    EXPECT_EQ(countCells(meshes.at(1)), countCells(Pipeline(b).update()));
    EXPECT_EQ(run.printed("PiecedVolumesMade"), 0);
  }
}

TEST_F(AbuttingBlocks, WithArraysOfTwoTypesGetAWarning)
{
  vtkPointData* arrays = vtkDataSet::SafeDownCast(halves->GetBlock(1))->GetPointData();
  const vtkNew<vtkDoubleArray> doubles;
  doubles->DeepCopy(arrays->GetScalars());
  arrays->SetScalars(doubles);
  Pipeline run(halves);
  run.expectWarning({"different types"});
  EXPECT_EQ(run.printed("HierarchiesMade"), 2);
}

TEST_F(AbuttingBlocks, AreOneVolumeForMorphVectorsAndMultiTessellation)
{
  image->GetPointData()->AddArray(arrayOf("x", rampField(grid.size)));
  Pipeline run(multiBlockOf({slice(image, 19, 44), slice(image, 0, 19)}));
  Pipeline serial(image);
  for (const double tolerance : {4.0, 0.5})
    for (Pipeline* each : {&run, &serial})
    {
      (*each)->ComputeMorphVectorsOn();
      (*each)->SetDistanceTolerance(tolerance);
      each->update();
    }
  vtkPolyData* mesh = vtkCompositeDataSet::GetDataSets<vtkPolyData>(run.update()).front();
  expectSame(mesh, serial.mesh());
  for (const char* name : {"MorphVector", "x"})
    EXPECT_EQ(mesh->GetPointData()->GetArray(name)->GetMaxNorm(),
              serial.mesh()->GetPointData()->GetArray(name)->GetMaxNorm());

  const auto small = imageOf(smoothField({9, 6, 5}, 5, 7));
  EXPECT_EQ(countTetrahedra(multiBlockOf({slice(small, 0, 3), slice(small, 3, 8)}),
                            vtkMultiTessellation::FIELD_VALUE),
            countTetrahedra(small, vtkMultiTessellation::FIELD_VALUE));
}

/// A copy in which the cells from `first` up to `end` along x are flagged as duplicates.
vtkSmartPointer<vtkImageData> withDuplicates(vtkImageData* image, int first, int end)
{
  auto copy = slice(image, image->GetExtent()[0], image->GetExtent()[1]);
  vtkUnsignedCharArray* ghosts = copy->AllocateCellGhostArray();
  for (vtkIdType cell = 0; cell < copy->GetNumberOfCells(); ++cell)
    if (const vtkIdType x = cell % (copy->GetDimensions()[0] - 1); x >= first && x < end)
      ghosts->SetValue(cell, vtkDataSetAttributes::DUPLICATECELL);
  return copy;
}

TEST(DuplicateCells, ThatNoOtherBlockOwnsAreMeshed)
{
  const Grid<float> grid = smoothField({12, 7, 6}, 5, 7);
  for (const auto& clean : {imageOf(grid), cellImageOf(grid)})
    for (const auto& ghostly : {withDuplicates(clean, 4, 6), withDuplicates(clean, 9, 12)})
    {
      EXPECT_EQ(countTriangles(ghostly), countTriangles(clean));
      EXPECT_EQ(countTriangles(multiBlockOf({ghostly, clean})), 2 * countTriangles(clean));
      EXPECT_EQ(countTriangles(cutUp(ghostly, {3, 3})), countTriangles(clean));
      EXPECT_EQ(countTetrahedra(ghostly), countTetrahedra(clean));
      EXPECT_EQ(countTetrahedra(multiBlockOf({ghostly, clean})), 2 * countTetrahedra(clean));
    }
}

TEST(DuplicateCells, ThatANeighborOwnsAreLeftToIt)
{
  const auto whole = imageOf(smoothField({12, 7, 6}, 5, 7));
  const auto left = withDuplicates(slice(whole, 0, 8), 6, 8);
  // With another spacing it is on no common lattice.
  const auto right = slice(whole, 6, 11);
  right->SetSpacing(1, 1, 1.01);
  EXPECT_EQ(countTriangles(multiBlockOf({left, right})), countTriangles(whole));
}

} // namespace
} // namespace isodiamond
