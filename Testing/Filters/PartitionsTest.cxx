#include "Pieces.h"
#include "Testing/Support/ScratchFolder.h"

#include "Filters/View/Engine.h"
#include "vtkDoubleArray.h"
#include "vtkIsodiamondMI.h"
#include "vtkIsodiamondReader.h"
#include "vtkIsodiamondWriter.h"
#include "vtkIsopointClustering.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkPartitionedDataSetCollection.h"
#include "vtkRectilinearGrid.h"
#include "vtkTopologyPreservingIso.h"

#include <limits>
#include <set>

namespace isodiamond
{
namespace
{

template <class Filter>
auto make()
{
  return vtkSmartPointer<Filter>::New();
}

std::set<std::array<double, 3>> pointsIn(vtkDataObject* data)
{
  std::set<std::array<double, 3>> points;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data))
  {
    for (vtkIdType i = 0; i < part->GetNumberOfPoints(); ++i)
      points.insert({part->GetPoint(i)[0], part->GetPoint(i)[1], part->GetPoint(i)[2]});
  }
  return points;
}

void expectSamePoints(vtkDataObject* pieces, vtkDataObject* whole)
{
  Pipeline run(pieces);
  Pipeline serial(whole);
  for (const Pipeline* each : {&run, &serial})
  {
    (*each)->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
    (*each)->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  }
  EXPECT_TRUE(pointsIn(run.update()) == pointsIn(serial.update()));
  EXPECT_GT(serial.update()->GetNumberOfElements(vtkDataObject::POINT), 0);
}

vtkSmartPointer<vtkRectilinearGrid> unevenGridOf(vtkImageData* image, double firstX)
{
  auto uneven = make<vtkRectilinearGrid>();
  uneven->SetExtent(image->GetExtent());
  const std::array<vtkNew<vtkDoubleArray>, 3> axes;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int i = 0; i < image->GetDimensions()[axis]; ++i)
      axes[axis]->InsertNextValue((axis == 0 ? firstX : 0) + (axis == 1 ? -1 : 1) * (i + 0.01 * i * i));
  }
  uneven->SetXCoordinates(axes[0]);
  uneven->SetYCoordinates(axes[1]);
  uneven->SetZCoordinates(axes[2]);
  uneven->GetPointData()->ShallowCopy(image->GetPointData());
  return uneven;
}

class Partitions : public testing::Test
{
protected:
  Grid<float> grid = smoothField({71, 53, 19}, 5, 7);
  vtkSmartPointer<vtkImageData> image = imageOf(grid);
  std::array<int, 2> cuts{37, 22};
};

TEST_F(Partitions, MakeOneSurfaceWithItsArrays)
{
  image->GetPointData()->AddArray(arrayOf("x", rampField(grid.size)));
  Pipeline run(cutUp(image, cuts), {}, make<vtkTopologyPreservingIso>());
  Pipeline serial(image, {}, make<vtkTopologyPreservingIso>());
  for (const bool finished : {false, true})
  {
    for (const Pipeline* each : {&run, &serial})
    {
      (*each)->SetCapping(finished);
      (*each)->SetDecimate(finished);
      (*each)->SetMinimumComponentSize(finished ? 30 : 0);
    }
    expectLikeSerial(run.update(), serial.update(), grid.volume());
    const auto mesh = merged(run.update());
    EXPECT_EQ(mesh->GetPointData()->GetScalars()->GetTuple1(0),
              serial.mesh()->GetPointData()->GetScalars()->GetTuple1(0));
    for (vtkIdType i = 0; i < mesh->GetNumberOfPoints() && !finished; ++i)
      ASSERT_NEAR(mesh->GetPointData()->GetArray("x")->GetTuple1(i), mesh->GetPoint(i)[0], 1e-4);
    EXPECT_FALSE(pointsIn(run->GetOutputDataObject(1)).empty());
  }
  EXPECT_EQ(run.printed("PiecedVolumesMade"), 1);
  EXPECT_EQ(run.printed("HierarchiesMade"), 0);
}

TEST_F(Partitions, MakeOneSolid)
{
  const auto pieces = cutUp(image, cuts);
  expectLikeSerial(Pipeline(pieces, {}, intervalFilter(0, 0.4)).update(),
                   Pipeline(image, {}, intervalFilter(0, 0.4)).update(), grid.volume());
  expectLikeSerial(Pipeline(pieces, {}, meshFilter()).update(), Pipeline(image, {}, meshFilter()).update(),
                   grid.volume());
}

TEST_F(Partitions, OfA2DImageMakeOneSetOfLines)
{
  const Grid<float> flat = smoothField({71, 53, 1}, 2);
  expectLikeSerial(Pipeline(cutUp(imageOf(flat), cuts), {0}, make<vtkTopologyPreservingIso>()).update(),
                   Pipeline(imageOf(flat), {0}, make<vtkTopologyPreservingIso>()).update(), flat.volume());
}

TEST_F(Partitions, HaveTheSerialFrameWithGhostsAndCellData)
{
  for (const auto& volume : {image, cellImageOf(grid)})
  {
    const int* extent = volume->GetExtent();
    volume->SetExtent(-3, extent[1] - 3, 5, extent[3] + 5, 1, extent[5] + 1);
    volume->SetOrigin(0.1, -7.3, 1e3);
    volume->SetSpacing(0.3, 0.7, 1.1);
    volume->SetDirectionMatrix(0.6, 0.8, 0, 0.8, -0.6, 0, 0, 0, 1);
    for (const int ghosts : {0, 2})
      expectSamePoints(cutUp(volume, cuts, ghosts), volume);
  }
}

TEST_F(Partitions, MayEachHaveTheirOwnOrigin)
{
  image->SetSpacing(0.1, 0.3, 0.7);
  const auto pieces = cutUp(image, cuts);
  for (vtkImageData* piece : vtkCompositeDataSet::GetDataSets<vtkImageData>(pieces))
  {
    std::array<int, 3> size{};
    piece->GetDimensions(size.data());
    piece->SetOrigin(0.1 * piece->GetExtent()[0], 0.3 * piece->GetExtent()[2], 0);
    piece->SetDimensions(size.data());
  }
  const vtkNew<vtkPartitionedDataSetCollection> collection;
  collection->SetPartitionedDataSet(0, pieces);
  expectSamePoints(collection, image);
}

TEST_F(Partitions, OfARectilinearGridShareItsCoordinates)
{
  const auto uneven = unevenGridOf(image, 0);
  expectSamePoints(cutUp(uneven, cuts), uneven);
}

TEST_F(Partitions, OffTheLatticeStayApartWithAWarning)
{
  const auto pieces = cutUp(image, cuts);
  vtkImageData::SafeDownCast(pieces->GetPartition(1))->SetOrigin(0.5, 0, 0);
  Pipeline run(pieces);
  run.expectWarning({"cannot be joined"});
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
  EXPECT_EQ(run.printed("PiecedVolumesMade"), 1);

  vtkImageData::SafeDownCast(pieces->GetPartition(1))->SetOrigin(500.5, 0, 0);
  pieces->Modified();
  run.update();
}

TEST_F(Partitions, ThatStartAtOnePointStayApartWithAWarning)
{
  const vtkNew<vtkPartitionedDataSet> twins;
  twins->SetPartition(0, image);
  twins->SetPartition(1, imageOf(grid));
  Pipeline run(twins);
  run.expectWarning({"cannot be joined"});
  EXPECT_EQ(run.printed("HierarchiesMade"), 2);
}

TEST_F(Partitions, FarFromEachOtherAreVolumesOfTheirOwn)
{
  const auto moved = imageOf(grid);
  moved->SetOrigin(1e6, 1e6, 1e6);
  using Pair = std::array<vtkSmartPointer<vtkDataSet>, 2>;
  for (const Pair& volumes : {Pair{image, moved}, Pair{unevenGridOf(image, 0), unevenGridOf(image, 500)}})
  {
    const auto pieces = cutUp(volumes[0], cuts);
    const auto others = cutUp(volumes[1], cuts);
    for (unsigned int i = 0; i < 4; ++i)
      pieces->SetPartition(4 + i, others->GetPartition(i));
    const vtkNew<vtkMultiBlockDataSet> blocks;
    blocks->SetBlock(0, volumes[0]);
    blocks->SetBlock(1, volumes[1]);
    expectSamePoints(pieces, blocks);
    Pipeline run(pieces);
    run.update();
    EXPECT_EQ(run.printed("PiecedVolumesMade"), 2);

    pieces->SetNumberOfPartitions(5);
    pieces->SetPartition(4, volumes[1]);
    expectSamePoints(pieces, blocks);
  }
}

TEST_F(Partitions, ShareABudgetAndNoticeAChange)
{
  const auto pieces = cutUp(imageOf(ballField({71, 53, 53}, {35, 26, 26}, 20)), cuts);
  Pipeline run(pieces);
  run->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
  run->SetMaximumCells(5000);
  const vtkIdType cells = run.update()->GetNumberOfElements(vtkDataObject::CELL);
  EXPECT_LE(cells, 5000);
  EXPECT_GT(cells, 2500);
  for (vtkDataSet* piece : vtkCompositeDataSet::GetDataSets(pieces))
    piece->GetPointData()->GetScalars()->Fill(1);
  pieces->Modified();
  EXPECT_EQ(run.update()->GetNumberOfElements(vtkDataObject::CELL), 0);
}

TEST_F(Partitions, MakeOneModelWhoseFileIsReadInPieces)
{
  const auto filter = make<vtkIsodiamondMI>();
  const auto serialFilter = make<vtkIsodiamondMI>();
  filter->PreserveTopologyOn();
  serialFilter->PreserveTopologyOn();
  Pipeline run(cutUp(image, cuts), {0}, filter);
  Pipeline serial(image, {0}, serialFilter);
  expectLikeSerial(run.update(), serial.update(), grid.volume());

  const auto outputs = vtkCompositeDataSet::GetDataSets(run.update());
  EXPECT_EQ(outputs.front()->GetNumberOfCells(), run.update()->GetNumberOfElements(vtkDataObject::CELL));
  EXPECT_EQ(boundOf(outputs.back(), "DistanceBound"), boundOf(outputs.front(), "DistanceBound"));

  const ScratchFolder folder;
  const std::string name = folder.path() / "one.isod";
  const vtkNew<vtkIsodiamondWriter> writer;
  writer->SetInputConnection(filter->GetOutputPort());
  writer->SetFileName(name.c_str());
  ASSERT_EQ(writer->Write(), 1);

  const vtkNew<vtkPartitionedDataSet> parts;
  for (int piece = 0; piece < 3; ++piece)
  {
    const vtkNew<vtkIsodiamondReader> reader;
    reader->SetFileName(name.c_str());
    reader->PreserveTopologyOn();
    reader->UpdatePiece(piece, 3, 0);
    EXPECT_GT(reader->GetOutput()->GetNumberOfCells(), 0);
    parts->SetPartition(piece, reader->GetOutput());
  }
  expectLikeSerial(parts, serial.mesh(), grid.volume());
}

TEST_F(Partitions, AViewDrawsTheirModelAndWarnsOfCracks)
{
  const auto draw = [](vtkDataObject* input)
  {
    const auto consumer = make<vtkDiamondHierarchy>();
    consumer->SetInputData(input);
    return vtkIsodiamond::NewEngine(consumer)->Draw({}, {}, {std::numeric_limits<double>::infinity()});
  };
  const auto pieces = cutUp(image, cuts);
  const vtkIsodiamond::Frame frame = draw(Pipeline(pieces, {0}, make<vtkIsodiamondMI>()).update());
  EXPECT_EQ(frame.Error, "");
  EXPECT_GT(frame.Mesh->GetNumberOfElements(vtkDataObject::CELL), 0);

  vtkImageData::SafeDownCast(pieces->GetPartition(1))->SetOrigin(0.5, 0, 0);
  EXPECT_NE(draw(pieces).Warning.find("cannot be joined"), std::string::npos);
}

TEST_F(Partitions, AreCopiedTogetherForIsopointsAndMorphVectors)
{
  const auto pieces = cutUp(image, cuts, 2);
  expectLikeSerial(Pipeline(pieces, {0}, make<vtkIsopointClustering>()).update(),
                   Pipeline(image, {0}, make<vtkIsopointClustering>()).update(), grid.volume());
  Pipeline run(pieces);
  run->ComputeMorphVectorsOn();
  EXPECT_TRUE(vtkCompositeDataSet::GetDataSets(run.update())[0]->GetPointData()->HasArray("MorphVector"));
}

TEST_F(Partitions, WithArraysOfTwoTypesGetAMessage)
{
  const auto pieces = cutUp(image, cuts);
  Pipeline run(pieces);
  vtkDataArray* floats = pieces->GetPartition(2)->GetPointData()->GetScalars();
  const vtkNew<vtkDoubleArray> doubles;
  doubles->DeepCopy(floats);
  pieces->GetPartition(2)->GetPointData()->SetScalars(doubles);
  pieces->Modified();
  run.expectMessage({"'field'", "one type"});
  EXPECT_EQ(run->GetOutputDataObject(0)->GetNumberOfElements(vtkDataObject::CELL), 0);
}

} // namespace
} // namespace isodiamond
