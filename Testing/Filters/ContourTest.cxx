// vtkIsodiamondContour on volumes, against VTK's own contours.
#include "ContourPipeline.h"
#include "Pieces.h"

#include "Testing/Support/DenseDistance.h"
#include "Testing/Support/Random.h"
#include "Testing/Support/Scan.h"

#include <vtkContourFilter.h>
#include <vtkFlyingEdges3D.h>

#include <cstring>
#include <set>

namespace isodiamond
{
namespace
{

/// Each cell as the doubled coordinates of its points, from the lowest on. Lines have no direction.
std::set<std::vector<std::array<long, 3>>> cellsOnHalves(vtkPolyData* mesh)
{
  std::set<std::vector<std::array<long, 3>>> cells;
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    mesh->GetCellPoints(cell, ids);
    std::vector<std::array<long, 3>> corners;
    for (const vtkIdType id : *ids)
    {
      const double* point = mesh->GetPoint(id);
      corners.push_back({std::lround(2 * point[0]), std::lround(2 * point[1]), std::lround(2 * point[2])});
    }
    std::ranges::rotate(corners, std::ranges::min_element(corners));
    cells.insert(corners);
  }
  return cells;
}

TEST(Contour, EveryCellHasTheTrianglesOrLinesOfVTK)
{
  for (const int layers : {2, 1})
    for (int pattern = 0; pattern < 1 << 4 * layers; ++pattern)
    {
      const auto cell =
          imageOf(sampled({2, 2, layers}, [&](Double3 p)
                          { return pattern >> static_cast<int>(p.x + 2 * p.y + 4 * p.z) & 1; }));
      ContourPipeline ours(cell, {0.5}, 0);
      ours.update();
      const auto stock =
          layers == 2 ? stockContour<vtkFlyingEdges3D>(cell, 0.5) : stockContour<vtkContourFilter>(cell, 0.5);
      EXPECT_EQ(cellsOnHalves(ours.mesh()), cellsOnHalves(stock)) << pattern;
    }
}

TEST(Contour, HasTheTopologyOfFlyingEdgesWhereverTheVolumeStarts)
{
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random random(seed);
    const GridSize size{3 + random.below(9), 3 + random.below(9), 3 + random.below(9)};
    Grid<float> grid = seed % 4 < 2 ? noiseField(size, seed) : smoothField(size, seed, 4);
    if (const double level = random.uniform(-0.5, 0.5); seed % 2 == 1)
      grid = mapped<float>(grid, [&](float value) { return value > level ? 1 : -1; });
    const double tolerance = std::array{0.05, 0.5, 2.0}[seed % 3];
    const auto stock = stockContour<vtkFlyingEdges3D>(imageOf(grid), 0);
    if (stock->GetNumberOfCells() == 0)
      continue;
    ContourPipeline ours(imageOf(grid), {0}, tolerance);
    const MeshReport report = ours.expectSurface(grid.volume());
    EXPECT_EQ(topologyOf(report), topologyOf(validate(viewOf(stock))));
    EXPECT_EQ(ours.filter().GetConnectedComponents(), report.components);
    EXPECT_EQ(ours.filter().GetFullCells(), stock->GetNumberOfCells());
    if (seed < 60)
    {
      EXPECT_LE(denseDistance(viewOf(ours.mesh()), viewOf(stock), 0.25), tolerance);
    }

    // A copy of the first layer along an axis moves all the rest by one, and adds no topology.
    const int axis = static_cast<int>(random.below(3));
    GridSize longer = size;
    ++longer[axis];
    const auto shifted = sampled(longer,
                                 [&](Double3 p)
                                 {
                                   p[axis] = std::max(p[axis] - 1, 0.0);
                                   const auto at = p.as<std::int64_t>();
                                   return grid.at(at.x, at.y, at.z);
                                 });
    EXPECT_EQ(topologyOf(ContourPipeline(imageOf(shifted), {0}, tolerance).expectSurface(shifted.volume())),
              topologyOf(report));
  }
}

TEST(Contour, StaysNearFlyingEdgesOnFlatCellsWithNearTies)
{
  const auto grid = mapped<float>(terracedField({14, 13, 12}, 4), [](float value) { return value + 1e-6F; });
  const auto image = imageOf(grid);
  image->SetSpacing(200, 150, 1);
  ContourPipeline ours(image, {0}, 0.05);
  ours.update();
  EXPECT_TRUE(validate(viewOf(ours.mesh())).valid());
  EXPECT_LE(denseDistance(viewOf(ours.mesh()), viewOf(stockContour<vtkFlyingEdges3D>(image, 0)), 40), 0.05);
}

TEST(Contour, FacesOutwardInAMirroredAndDistantFrame)
{
  const auto image = imageOf(ballField());
  image->SetOrigin(4e7, 0, 0);
  image->SetDirectionMatrix(0, 1, 0, 1, 0, 0, 0, 0, 1);
  ContourPipeline ours(image);
  ours.update();
  const MeshReport report = validate(viewOf(ours.mesh()));
  EXPECT_TRUE(report.valid()) << report.description();
  EXPECT_NEAR(report.enclosedVolume, ballVolume, 0.04 * ballVolume);
  EXPECT_GT(worstNormal(ours.mesh(), ballCentre + Double3{4e7, 0, 0}), 0.9);
}

TEST(Contour, ReportsItsResultAlsoOfPartitions)
{
  const Grid<float> grid = smoothField({40, 38, 20}, 7);
  const auto image = imageOf(grid);
  image->SetSpacing(3, 2, 4);
  const auto stock = stockContour<vtkFlyingEdges3D>(image, 0);
  const auto pieces = cutUp(image, {16, 20});
  for (vtkDataObject* input : std::array<vtkDataObject*, 2>{image, pieces})
  {
    ContourPipeline ours(input);
    ours.filter().ComputeDistanceOn();
    vtkDataObject* output = ours.update();
    EXPECT_EQ(ours.filter().GetOutputCells(), output->GetNumberOfElements(vtkDataObject::CELL));
    EXPECT_EQ(ours.filter().GetWorldDistanceBound(), 1);
    EXPECT_STREQ(ours.filter().GetLimitingArray(), "");
    for (vtkPolyData* mesh : vtkCompositeDataSet::GetDataSets<vtkPolyData>(output))
    {
      EXPECT_EQ(boundOf(mesh, "VoxelSize"), 2);
      EXPECT_EQ(boundOf(mesh, "FullCells"), stock->GetNumberOfCells());
      EXPECT_EQ(boundOf(mesh, "ConnectedComponents"), validate(viewOf(stock)).components);
      EXPECT_NEAR(mesh->GetCellData()->GetArray("Distance")->GetRange()[1], 0.45, 0.05);
    }
  }
  image->GetPointData()->AddArray(arrayOf("noise", noiseField(grid.size, 1)));
  ContourPipeline ours(image);
  ours.update();
  EXPECT_STREQ(ours.filter().GetLimitingArray(), "noise");
  ours->SetDistanceTolerance(-1);
  ours.expectError({"distance tolerance"});
  EXPECT_EQ(ours.filter().GetFullCells(), 0);
}

TEST(Contour, TakesItsIsovalueFromTheHistogram)
{
  auto grid = mapped<std::uint16_t>(ballField(), [](float value) { return value > 0 ? 900 : 100; });
  grid.at(1, 1, 1) = 60000;
  const vtkNew<vtkIsodiamondContour> filter;
  filter->SetInputData(imageOf(grid));
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetPointData()->GetScalars()->GetRange()[1], 500);
  EXPECT_EQ(filter->GetConnectedComponents(), 2);
}

TEST(Contour, SaysWhatAnImageCannotHave)
{
  ContourPipeline ours(imageOf(ballField({17, 17, 1}, {8, 8, 0})));
  ours->CappingOn();
  ours.expectWarning({"Capping", "2D"});
  EXPECT_GT(ours.mesh()->GetNumberOfLines(), 5);
  ours->CappingOff();
  ours->SetMinimumHandleSize(5);
  ours.expectWarning({"MinimumHandleSize", "2D"});
}

class ContourOfRealVolume : public ::testing::TestWithParam<std::pair<const char*, double>>
{
};

TEST_P(ContourOfRealVolume, HasASixthOfTheTrianglesAndTheSameTopology)
{
  const auto [name, isovalue] = GetParam();
  const std::filesystem::path path = dataDirectory() / (std::string(name) + ".nrrd");
  if (!exists(path))
    GTEST_SKIP() << "There is no " << path;
  const Scan scan = readNrrd(path);
  const auto image = emptyImage(scan.size);
  image->SetSpacing(scan.spacing.x, scan.spacing.y, scan.spacing.z);
  image->AllocateScalars(scan.type == SampleType::UInt8 ? VTK_UNSIGNED_CHAR : VTK_UNSIGNED_SHORT, 1);
  std::memcpy(image->GetScalarPointer(), scan.bytes.data(), scan.bytes.size());
  const auto stock = stockContour<vtkFlyingEdges3D>(image, isovalue);
  ContourPipeline ours(image, {isovalue});
  const MeshReport report = ours.expectSurface(scan.volume());
  EXPECT_EQ(topologyOf(report), topologyOf(validate(viewOf(stock))));
  EXPECT_LE(6 * report.triangles, stock->GetNumberOfCells());
  EXPECT_LE(distanceAtMiddles(viewOf(ours.mesh()), viewOf(stock)), 0.5 * scan.spacing.x);
}

INSTANTIATE_TEST_SUITE_P(Scans, ContourOfRealVolume,
                         ::testing::Values(std::pair("engine", 100.5), std::pair("bonsai", 45.5),
                                           std::pair("aneurism", 60.5), std::pair("tooth", 120.5),
                                           std::pair("ct_head_phantom", 1400.5)),
                         [](const auto& test) { return test.param.first; });

} // namespace
} // namespace isodiamond
