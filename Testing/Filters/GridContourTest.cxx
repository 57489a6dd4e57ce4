// vtkIsodiamondContour on data sets that are no volumes.
#include "ContourPipeline.h"
#include "Pieces.h"

#include "Filters/Input/SampleSummary.h"
#include "Testing/Support/DenseDistance.h"

#include <vtkContourFilter.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkStructuredGrid.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

#include <numbers>
#include <numeric>

namespace isodiamond
{
namespace
{

using Placement = std::function<Double3(Double3)>;

Double3 bent(Double3 p)
{
  return {p.x + 0.02 * p.y * p.y, p.y + 0.1 * p.z, p.z};
}

/// The samples from `first` to `last` along x, as a curvilinear grid.
vtkSmartPointer<vtkStructuredGrid> curvilinearOf(const Grid<float>& grid, const Placement& place = bent,
                                                 int first = 0, int last = -1)
{
  const GridSize size{(last < 0 ? grid.size[0] - 1 : last) - first + 1, grid.size[1], grid.size[2]};
  const auto result = vtkSmartPointer<vtkStructuredGrid>::New();
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  const auto part = sampled(size,
                            [&](Double3 p)
                            {
                              p.x += first;
                              points->InsertNextPoint(place(p).x, place(p).y, place(p).z);
                              const auto at = p.as<std::int64_t>();
                              return grid.at(at.x, at.y, at.z);
                            });
  result->SetDimensions(static_cast<int>(size[0]), static_cast<int>(size[1]), static_cast<int>(size[2]));
  result->SetPoints(points);
  result->GetPointData()->SetScalars(arrayOf("field", part));
  return result;
}

/// Six tetrahedra to a cell, every other one inside out.
vtkSmartPointer<vtkUnstructuredGrid> tetrahedraOf(vtkStructuredGrid* grid)
{
  const auto result = vtkSmartPointer<vtkUnstructuredGrid>::New();
  result->SetPoints(grid->GetPoints());
  result->GetPointData()->ShallowCopy(grid->GetPointData());
  const vtkNew<vtkIdList> ids;
  constexpr std::array ring{1, 2, 3, 7, 4, 5, 1};
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell)
  {
    grid->GetCellPoints(cell, ids);
    for (int i = 0; i < 6; ++i)
    {
      const std::array corners{ids->GetId(0), ids->GetId(ring[i + i % 2]), ids->GetId(ring[i + 1 - i % 2]),
                               ids->GetId(6)};
      result->InsertNextCell(VTK_TETRA, 4, corners.data());
    }
  }
  return result;
}

vtkSmartPointer<vtkMultiBlockDataSet> blocksOf(std::initializer_list<vtkDataObject*> list)
{
  const auto blocks = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  for (vtkDataObject* block : list)
    blocks->SetBlock(blocks->GetNumberOfBlocks(), block);
  return blocks;
}

MeshReport expectValidSurface(vtkDataObject* output)
{
  const MeshReport report = validate(viewOf(vtkPolyData::SafeDownCast(output)));
  EXPECT_TRUE(report.valid()) << report.description();
  return report;
}

TEST(GridContour, IsNearTheContourOfVTKWithItsTopology)
{
  for (std::uint64_t seed = 0; seed < 8; ++seed)
  {
    SCOPED_TRACE(seed);
    const auto hexahedra =
        curvilinearOf(seed < 4 ? smoothField({17, 15, 14}, seed) : noiseField({8, 7, 6}, seed));
    const auto tetrahedra = tetrahedraOf(hexahedra);
    vtkDataSet* input = std::array<vtkDataSet*, 2>{hexahedra, tetrahedra}[seed % 2];
    const auto stock = stockContour<vtkContourFilter>(input, 0);
    ContourPipeline ours(input);
    const MeshReport report = expectValidSurface(ours.update());
    const MeshReport full = validate(viewOf(stock));
    EXPECT_EQ(report.components, full.components);
    EXPECT_EQ(report.eulerNumber, full.eulerNumber);
    EXPECT_EQ(ours.filter().GetFullCells(), full.triangles);
    EXPECT_LT(report.triangles, full.triangles / (seed < 4 ? 3 : 1));

    std::vector<double> edges;
    for (std::size_t i = 0; i < viewOf(stock).triangleCount(); ++i)
      for (int k = 0; k < 3; ++k)
        edges.push_back(length(viewOf(stock).corners(i)[k] - viewOf(stock).corners(i)[(k + 1) % 3]));
    std::ranges::sort(edges);
    const double voxel = boundOf(ours.mesh(), "VoxelSize");
    EXPECT_NEAR(voxel, edges[edges.size() / 2], 0.01);
    EXPECT_EQ(ours.filter().GetWorldDistanceBound(), 0.5 * voxel);
    EXPECT_LE(denseDistance(viewOf(ours.mesh()), viewOf(stock), 0.3), 0.5 * voxel);
  }
}

TEST(GridContour, FacesOutwardHoweverTheCellsAreWound)
{
  for (const double mirror : {1, -1})
    for (const bool below : {false, true})
    {
      const auto grid = mapped<float>(ballField(), [&](float value) { return below ? -value : value; });
      const auto hexahedra = curvilinearOf(grid,
                                           [&](Double3 p) {
                                             return Double3{4e7 + mirror * (p.x - 8), p.y, p.z};
                                           });
      const auto tetrahedra = tetrahedraOf(hexahedra);
      for (vtkDataSet* input : std::array<vtkDataSet*, 2>{hexahedra, tetrahedra})
      {
        ContourPipeline ours(input);
        ours.filter().SetInside(below ? vtkIsodiamondContour::BELOW : vtkIsodiamondContour::ABOVE);
        EXPECT_NEAR(expectValidSurface(ours.update()).enclosedVolume, ballVolume, 0.05 * ballVolume);
        EXPECT_GT(worstNormal(ours.mesh(), {4e7, 8, 8}), 0.9);
      }
    }
}

TEST(GridContour, StaysApartAlongASeamButWholeAtAnAxis)
{
  // The last layer of samples lies on the first, and those with x = 0 lie on one line.
  const auto polar = [](Double3 p)
  {
    const double angle = std::fmod(p.z, 24) * std::numbers::pi / 12;
    return Double3{p.x * std::cos(angle), p.y, p.x * std::sin(angle)};
  };
  const auto grid = sampled({9, 17, 25},
                            [&](Double3 p) {
                              return 5.3 - length(polar(p) - Double3{0, 8, 0});
                            });
  ContourPipeline ours(curvilinearOf(grid, polar));
  ours.update();
  const MeshReport report = validate(viewOf(ours.mesh()));
  EXPECT_EQ(report.components, 1);
  EXPECT_EQ(report.boundaryLoops, 1);
  EXPECT_EQ(report.degenerateTriangles + report.misorientedEdges, 0);
  EXPECT_EQ(report.boundaryEdges, 2 * report.coincidentPoints + 2);
  EXPECT_NEAR(report.enclosedVolume, ballVolume, 0.06 * ballVolume);
}

TEST(GridContour, EndsAtMissingValues)
{
  for (const float missing : {std::numeric_limits<float>::quiet_NaN(), -9999.0F})
  {
    Grid<float> grid = ballField();
    grid.at(13, 8, 8) = grid.at(8, 8, 8) = missing;
    ContourPipeline ours(curvilinearOf(grid));
    ours->UseFillValueOn();
    ours->SetFillValue(-9999);
    EXPECT_EQ(topologyOf(expectValidSurface(ours.update())), (std::array<std::int64_t, 3>{1, 1, 1}));
  }
}

TEST(GridContour, BlocksAreJoinedAndEachGetsItsPart)
{
  const Grid<float> grid = ballField({30, 30, 30}, {14, 15, 15}, 12.3);
  ContourPipeline whole(curvilinearOf(grid));
  const vtkIdType serial = whole.update()->GetNumberOfElements(vtkDataObject::CELL);
  const auto left = curvilinearOf(grid, bent, 0, 13);
  const auto right = curvilinearOf(grid, bent, 13);
  const auto input = blocksOf({left, right});
  ContourPipeline ours(input);
  const auto meshes = vtkCompositeDataSet::GetDataSets<vtkPolyData>(ours.update());
  ASSERT_EQ(meshes.size(), 2);
  EXPECT_LT(ours.filter().GetOutputCells(), 1.2 * serial);
  EXPECT_EQ(ours.filter().GetConnectedComponents(), 1);
  EXPECT_EQ(topologyOf(expectValidSurface(meshes[0])), (std::array<std::int64_t, 3>{1, 1, 1}));
  EXPECT_GT(meshes[1]->GetBounds()[0], 13);

  // An array of one block alone is kept, and the blocks still meet.
  left->GetPointData()->AddArray(arrayOf("own", Grid<std::int16_t>({14, 30, 30}, 7)));
  input->Modified();
  const auto unlike = vtkCompositeDataSet::GetDataSets<vtkPolyData>(ours.update());
  EXPECT_EQ(unlike[0]->GetPointData()->GetArray("own")->GetRange()[0], 7);
  EXPECT_EQ(ours.filter().GetConnectedComponents(), 1);
}

TEST(GridContour, ACellArrayIsAveragedAcrossBlocks)
{
  const Grid<float> grid = ballField();
  const std::array parts{curvilinearOf(grid, bent, 0, 6), curvilinearOf(grid, bent, 6)};
  for (const auto& part : parts)
  {
    const int first = part == parts[0] ? 0 : 6;
    part->GetPointData()->Initialize();
    const GridSize cells{first == 0 ? 6 : 10, 16, 16};
    part->GetCellData()->SetScalars(arrayOf("field", ballField(cells, {7.5 - first, 7.5, 7.5})));
    part->GetCellData()->AddArray(arrayOf("height", rampField(cells, 2)));
  }
  parts[1]->GetCellData()->AddArray(arrayOf("own", rampField({10, 16, 16})));
  ContourPipeline ours(blocksOf({parts[0], parts[1]}));
  const auto mesh = merged(ours.update());
  expectSphere(expectValidSurface(mesh));
  EXPECT_NEAR(mesh->GetPointData()->GetArray("height")->GetRange()[1], 12.7, 0.7);
}

TEST(GridContour, ValuesThatEqualTheIsovalueLeaveAManifold)
{
  for (std::uint64_t seed = 0; seed < 6; ++seed)
  {
    SCOPED_TRACE(seed);
    const auto hexahedra = curvilinearOf(
        mapped<float>(noiseField({8, 7, 6}, seed), [](float value) { return std::round(1.4F * value); }));
    const auto tetrahedra = tetrahedraOf(hexahedra);
    vtkDataSet* input = std::array<vtkDataSet*, 2>{hexahedra, tetrahedra}[seed % 2];
    ContourPipeline ours(input);
    const MeshReport report = expectValidSurface(ours.update());
    const MeshReport lower = validate(viewOf(stockContour<vtkContourFilter>(input, -0.01)));
    EXPECT_EQ(report.components, lower.components);
    EXPECT_EQ(report.eulerNumber, lower.eulerNumber);
  }
}

TEST(GridContour, PrismsGiveAManifold)
{
  for (const int type : {VTK_PENTAGONAL_PRISM, VTK_HEXAGONAL_PRISM})
  {
    // A stack of rings around an axis, with the highest values in its middle.
    const int sides = type == VTK_PENTAGONAL_PRISM ? 5 : 6;
    const vtkNew<vtkUnstructuredGrid> grid;
    grid->SetPoints(vtkNew<vtkPoints>());
    const vtkNew<vtkDoubleArray> values;
    values->SetName("field");
    for (int i = 0; i < 8 * sides; ++i)
    {
      const double angle = 2 * std::numbers::pi * i / sides;
      const int level = i / sides;
      grid->GetPoints()->InsertNextPoint(std::cos(angle), std::sin(angle), 0.3 * level);
      values->InsertNextValue(level - 3.4 + 2 * std::cos(angle + 0.1));
    }
    grid->GetPointData()->SetScalars(values);
    std::vector<vtkIdType> corners(2 * static_cast<std::size_t>(sides));
    for (int level = 0; level < 7; ++level)
    {
      std::iota(corners.begin(), corners.end(), level * sides);
      grid->InsertNextCell(type, std::ssize(corners), corners.data());
    }
    ContourPipeline ours(grid);
    const MeshReport report = expectValidSurface(ours.update());
    EXPECT_EQ(report.components, 1);
    EXPECT_EQ(report.eulerNumber, 1);
  }
}

TEST(GridContour, RunsOnFromAVolumeIntoAGrid)
{
  const Grid<float> ball = ballField();
  const auto half = sampled({9, ball.size[1], ball.size[2]},
                            [&](Double3 p)
                            {
                              const auto at = p.as<std::int64_t>();
                              return ball.at(at.x, at.y, at.z);
                            });
  ContourPipeline ours(blocksOf({imageOf(half), curvilinearOf(ball, std::identity{}, 8)}));
  expectSphere(expectValidSurface(merged(ours.update())));
}

TEST(GridContour, ABlockWithoutCellsHasNoPartInTheSummary)
{
  const auto grid = curvilinearOf(ballField());
  const vtkNew<vtkUnstructuredGrid> bare;
  bare->SetPoints(grid->GetPoints());
  bare->GetPointData()->ShallowCopy(grid->GetPointData());
  const vtkIsodiamond::SampleQuery query{.Name = "field"};
  EXPECT_EQ(vtkIsodiamond::SummaryOf(blocksOf({bare, grid}), query).Range,
            vtkIsodiamond::SummaryOf(grid, query).Range);
}

TEST(GridContour, SharesABudgetWithAVolume)
{
  ContourPipeline ours(blocksOf({curvilinearOf(ballField()), imageOf(ballField())}), {0, 2}, 0);
  ours->SetMaximumCells(600);
  ours.update();
  EXPECT_NEAR(ours.filter().GetOutputCells(), 590, 10);
  EXPECT_EQ(ours.filter().GetConnectedComponents(), 4);
}

TEST(GridContour, ASheetGivesLinesAndALineGivesPoints)
{
  const auto sheet = curvilinearOf(ballField({40, 40, 1}, {20, 20, 0}, 15.2));
  ContourPipeline ours(sheet);
  ours.filter().ComputeDistanceOn();
  ours.update();
  EXPECT_EQ(ours.filter().GetFullCells(), stockContour<vtkContourFilter>(sheet, 0)->GetNumberOfLines());
  EXPECT_LT(3 * ours.mesh()->GetNumberOfLines(), ours.filter().GetFullCells());
  EXPECT_EQ(ours.mesh()->GetNumberOfLines(), ours.mesh()->GetNumberOfPoints());
  EXPECT_NEAR(ours.mesh()->GetCellData()->GetArray("Distance")->GetRange()[1], 0.35, 0.15);

  ContourPipeline ofLine(imageOf(rampField({9, 1, 1})), {2.5, 6.25});
  ofLine.update();
  EXPECT_EQ(ofLine.mesh()->GetNumberOfVerts(), 2);
  EXPECT_EQ(ofLine.mesh()->GetBounds()[0], 2.5);
  EXPECT_EQ(ofLine.mesh()->GetBounds()[1], 6.25);
}

TEST(GridContour, SaysWhatItCannotDo)
{
  const auto grid = curvilinearOf(ballField());
  ContourPipeline ours(grid);
  ours->CappingOn();
  ours.expectWarning({"Capping", "Resample To Image"});
  ours->CappingOff();
  ours->SetKeepLargest(1);
  ours.expectWarning({"KeepLargest", "not cleaned"});
  ours->SetKeepLargest(0);
  ours.contourBy("other");
  ours.expectError({"no point array named 'other'"});
  ours.contourBy("field");
  grid->GetPointData()->GetScalars()->SetNumberOfTuples(5);
  ours.expectError({"'field'", "5 tuples"});
  ContourPipeline(vtkNew<vtkTable>()).expectError({"vtkTable"});
}

} // namespace
} // namespace isodiamond
