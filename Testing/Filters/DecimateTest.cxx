// vtkIsodiamondDecimate, on surfaces from stock sources and on awkward ones.
#include "Pipeline.h"

#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Support/DenseDistance.h"
#include "vtkIsodiamondDecimate.h"

#include <vtkCallbackCommand.h>
#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkIntArray.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPlaneSource.h>
#include <vtkSphereSource.h>
#include <vtkStripper.h>
#include <vtkTextSource.h>
#include <vtkTriangleFilter.h>

#include <set>

namespace isodiamond
{
namespace
{

using PolyData = vtkSmartPointer<vtkPolyData>;

template <class Filter>
PolyData through(vtkDataObject* input)
{
  const vtkNew<Filter> filter;
  filter->SetInputData(input);
  filter->Update();
  return filter->GetOutput();
}

PolyData sphereOf(int resolution, double startTheta = 0, double endTheta = 360)
{
  const vtkNew<vtkSphereSource> source;
  source->SetThetaResolution(resolution);
  source->SetPhiResolution(resolution);
  source->SetStartTheta(startTheta);
  source->SetEndTheta(endTheta);
  source->Update();
  return source->GetOutput();
}

/// A square of quads in the plane z = 0.
PolyData squareOf(int resolution)
{
  const vtkNew<vtkPlaneSource> source;
  source->SetResolution(resolution, resolution);
  source->Update();
  source->GetOutput()->GetPointData()->Initialize();
  return source->GetOutput();
}

/// The triangles that pass a test, each with three points of its own, as in an STL file.
PolyData soupOf(
    vtkPolyData* mesh, const std::function<bool(Double3)>& test = [](Double3) { return true; })
{
  const auto soup = PolyData::New();
  const vtkNew<vtkPoints> points;
  const vtkNew<vtkCellArray> triangles;
  const MeshView view = viewOf(mesh);
  for (std::size_t i = 0; i < view.triangleCount(); ++i)
    if (const auto corners = view.corners(i); test((corners[0] + corners[1] + corners[2]) / 3.0))
    {
      triangles->InsertNextCell(3);
      for (const Double3 corner : corners)
        triangles->InsertCellPoint(points->InsertNextPoint(corner.x, corner.y, corner.z));
    }
  soup->SetPoints(points);
  soup->SetPolys(triangles);
  return soup;
}

class AnySurface : public testing::Test
{
protected:
  AnySurface()
  {
    const vtkNew<vtkCallbackCommand> listener;
    listener->SetClientData(&said_);
    listener->SetCallback([](vtkObject*, unsigned long, void* said, void* text)
                          { *static_cast<std::string*>(said) += static_cast<const char*>(text); });
    filter_->AddObserver(vtkCommand::ErrorEvent, listener);
    filter_->AddObserver(vtkCommand::WarningEvent, listener);
  }

  PolyData run(vtkDataObject* input, const char* message = nullptr)
  {
    said_.clear();
    filter_->SetInputData(input);
    filter_->Modified();
    filter_->Update();
    EXPECT_TRUE(message != nullptr ? said_.find(message) != std::string::npos : said_.empty()) << said_;
    const auto copy = PolyData::New();
    if (auto* output = vtkPolyData::SafeDownCast(filter_->GetOutputDataObject(0)))
      copy->DeepCopy(output);
    return copy;
  }

  static void expectWithinBound(vtkPolyData* mesh, vtkPolyData* input)
  {
    const PolyData triangles = through<vtkTriangleFilter>(input);
    const double bound = boundOf(mesh, "DistanceBound") * input->GetLength();
    EXPECT_LE(denseDistance(viewOf(mesh), viewOf(triangles), input->GetLength() / 300), bound);
    EXPECT_LE(measureDistance(viewOf(mesh), viewOf(triangles)).largest(), bound);
  }

  vtkNew<vtkIsodiamondDecimate> filter_;
  std::string said_;
};

TEST_F(AnySurface, ASphereKeepsItsBoundItsVolumeAndItsNormalsHoweverItIsStored)
{
  const PolyData sphere = sphereOf(90);
  const double volume = validate(viewOf(sphere)).enclosedVolume;
  filter_->SetDistanceTolerance(0.002);
  for (const PolyData& input : {sphere, through<vtkStripper>(sphere), soupOf(sphere)})
  {
    const PolyData mesh = run(input);
    const MeshReport report = validate(viewOf(mesh));
    expectSphere(report);
    EXPECT_LT(report.triangles, sphere->GetNumberOfCells() / 12);
    EXPECT_NEAR(report.enclosedVolume / volume, 1, 0.002);
    EXPECT_EQ(boundOf(mesh, "DistanceBound"), 0.002);
    EXPECT_EQ(boundOf(mesh, "MergedPoints"), input->GetNumberOfPoints() - sphere->GetNumberOfPoints());
    EXPECT_EQ(countCrossingPairs(viewOf(mesh)), 0);
    expectWithinBound(mesh, sphere);
    ASSERT_EQ(mesh->GetPointData()->GetNormals() != nullptr, input->GetPointData()->GetNormals() != nullptr);
  }
  EXPECT_GT(worstNormal(run(sphere), {}), 0.99);
}

TEST_F(AnySurface, StockContoursOfNoiseKeepTheirBoundAndTopology)
{
  for (std::uint64_t seed = 0; seed < 6; ++seed)
  {
    const vtkNew<vtkFlyingEdges3D> contour;
    contour->SetInputData(imageOf(smoothField({18, 16, 14}, seed, 3 + 2 * seed)));
    contour->SetValue(0, 0.01);
    contour->Update();
    vtkPolyData* input = contour->GetOutput();
    filter_->SetDistanceTolerance(0.004 * static_cast<double>(seed + 1));
    const PolyData mesh = run(input);
    EXPECT_LT(mesh->GetNumberOfCells(), input->GetNumberOfCells() * 3 / 4);
    const auto topologyOf = [](const MeshReport& report)
    { return std::tuple(report.components, report.eulerNumber, report.boundaryLoops); };
    EXPECT_EQ(topologyOf(validate(viewOf(mesh))), topologyOf(validate(viewOf(input))));
    EXPECT_LE(countCrossingPairs(viewOf(mesh)), countCrossingPairs(viewOf(input)));
    expectWithinBound(mesh, input);
  }
}

TEST_F(AnySurface, TextKeepsItsOutline)
{
  const vtkNew<vtkTextSource> text;
  text->SetText("Isodiamond");
  text->BackingOff();
  text->Update();
  said_.clear();
  filter_->SetInputData(text->GetOutput());
  filter_->Update();
  expectWithinBound(filter_->GetOutput(), text->GetOutput());
}

TEST_F(AnySurface, ASquareOfQuadsKeepsItsCorners)
{
  const PolyData mesh = run(squareOf(40));
  EXPECT_LE(mesh->GetNumberOfCells(), 8);
  EXPECT_NEAR(validate(viewOf(mesh)).area, 1, 1e-6);
}

TEST_F(AnySurface, APointArrayKeepsItsPeak)
{
  const PolyData square = squareOf(60);
  const vtkNew<vtkDoubleArray> heat;
  heat->SetName("heat");
  for (vtkIdType i = 0; i < square->GetNumberOfPoints(); ++i)
    heat->InsertNextValue(300 + 700 * std::exp(-200 * (std::pow(square->GetPoint(i)[0] - 0.1, 2) +
                                                       std::pow(square->GetPoint(i)[1], 2))));
  square->GetPointData()->SetScalars(heat);
  const PolyData mesh = run(square);
  EXPECT_GE(mesh->GetPointData()->GetScalars()->GetRange()[1], 965);
  EXPECT_LT(mesh->GetNumberOfCells(), 400);
  filter_->SetAttributeTolerance(1);
  EXPECT_LT(run(square)->GetPointData()->GetScalars()->GetRange()[1], 500);
}

TEST_F(AnySurface, BordersBetweenCellValuesStay)
{
  const PolyData square = squareOf(40);
  const vtkNew<vtkIntArray> material;
  material->SetName("material");
  for (int i = 0; i < 1600; ++i)
    material->InsertNextValue(i % 40 < 10 ? 7 : 9);
  square->GetCellData()->AddArray(material);
  filter_->SetInputData(square);
  filter_->Update();
  vtkPolyData* mesh = filter_->GetOutput();
  EXPECT_EQ(boundOf(mesh, "BorderPoints"), 41);
  EXPECT_LT(mesh->GetNumberOfCells(), 300);
  for (std::size_t i = 0; i < viewOf(mesh).triangleCount(); ++i)
    for (const Double3 corner : viewOf(mesh).corners(i))
      ASSERT_GE(
          (corner.x + 0.25) *
              (mesh->GetCellData()->GetArray("material")->GetComponent(static_cast<vtkIdType>(i), 0) - 8),
          -1e-7);

  for (int i = 0; i < 1600; ++i)
    material->SetValue(i, i);
  EXPECT_EQ(run(square, "borders between different cell values")->GetNumberOfCells(), 3200);
}

TEST_F(AnySurface, ANonManifoldEdgeStays)
{
  // Three squares hang on the edge x = -0.5.
  const PolyData leaf = soupOf(through<vtkTriangleFilter>(squareOf(20)));
  const auto book = PolyData::New();
  book->SetPoints(vtkNew<vtkPoints>());
  book->SetPolys(vtkNew<vtkCellArray>());
  for (const double angle : {0.0, 2.0, 4.0})
    for (vtkIdType i = 0; i < leaf->GetNumberOfPoints(); ++i)
    {
      const double* point = leaf->GetPoint(i);
      const vtkIdType last = book->GetPoints()->InsertNextPoint((point[0] + 0.5) * std::cos(angle), point[1],
                                                                (point[0] + 0.5) * std::sin(angle));
      if (i % 3 == 2)
        book->GetPolys()->InsertNextCell({last - 2, last - 1, last});
    }
  const PolyData mesh = run(book, "no manifold at 21 points");
  EXPECT_EQ(validate(viewOf(mesh)).nonManifoldEdges, 20);
  EXPECT_LT(mesh->GetNumberOfCells(), 300);
  expectWithinBound(mesh, book);
}

TEST_F(AnySurface, BlocksShareTheirRimsAndABudget)
{
  const PolyData sphere = sphereOf(70);
  const vtkNew<vtkMultiBlockDataSet> halves;
  halves->SetBlock(0, soupOf(sphere, [](Double3 p) { return p.x + p.z < 0.1; }));
  halves->SetBlock(1, soupOf(sphere, [](Double3 p) { return p.x + p.z >= 0.1; }));
  filter_->SetDistanceTolerance(0);
  filter_->SetMaximumCells(1500);
  run(halves);
  auto* output = vtkMultiBlockDataSet::SafeDownCast(filter_->GetOutputDataObject(0));
  std::multiset<std::array<double, 6>> edges;
  for (unsigned block = 0; block < 2; ++block)
  {
    const MeshView view = viewOf(vtkPolyData::SafeDownCast(output->GetBlock(block)));
    for (std::size_t corner = 0; corner < view.triangles.size(); ++corner)
    {
      const Double3 a = view.corners(corner / 3)[corner % 3];
      const Double3 b = view.corners(corner / 3)[(corner + 1) % 3];
      edges.insert({a.x, a.y, a.z, b.x, b.y, b.z});
    }
  }
  EXPECT_LE(edges.size(), 3U * 1500);
  EXPECT_GE(edges.size(), 3U * 1490);
  for (const auto& [ax, ay, az, bx, by, bz] : edges)
    ASSERT_EQ(edges.count({bx, by, bz, ax, ay, az}), 1U);
}

TEST_F(AnySurface, ABudgetRaisesTheBoundThatEachTriangleIsWithin)
{
  const PolyData sphere = sphereOf(50, 0, 200);
  filter_->SetMaximumCells(200);
  filter_->ComputeDistanceOn();
  const PolyData mesh = run(sphere);
  EXPECT_NEAR(mesh->GetNumberOfCells(), 199.5, 0.5);
  EXPECT_GT(boundOf(mesh, "DistanceBound"), 0.001);
  expectWithinBound(mesh, sphere);
  EXPECT_NEAR(mesh->GetCellData()->GetArray("Distance")->GetRange()[1] * sphere->GetLength() /
                  measureDistance(viewOf(mesh), viewOf(sphere)).toReference,
              1, 0.003);
  filter_->SetMaximumCells(2);
  EXPECT_EQ(run(sphereOf(12), "MaximumCells is 2")->GetNumberOfCells(), 4);
}

TEST_F(AnySurface, LinesPassThroughAndHoldTheirPoints)
{
  const PolyData square = squareOf(20);
  const vtkNew<vtkCellArray> lines;
  lines->InsertNextCell({220, square->GetPoints()->InsertNextPoint(0, 0, 1)});
  square->SetLines(lines);
  const PolyData mesh = run(square);
  ASSERT_EQ(mesh->GetNumberOfLines(), 1);
  EXPECT_EQ(mesh->GetCell(0)->GetLength2(), 1);
  EXPECT_LT(mesh->GetNumberOfPolys(), 20);
}

TEST_F(AnySurface, IsTheSameOnAnyThreads)
{
  const PolyData sphere = sphereOf(100);
  filter_->SetNumberOfThreads(1);
  const PolyData alone = run(sphere);
  filter_->SetNumberOfThreads(3);
  expectSame(run(sphere), alone);
}

TEST_F(AnySurface, MistakesAreNamed)
{
  EXPECT_EQ(run(PolyData::New())->GetNumberOfCells(), 0);
  run(imageOf(ballField()), "Extract Surface");
  const PolyData sphere = sphereOf(8);
  filter_->SetDistanceTolerance(-1);
  EXPECT_EQ(run(sphere, "distance tolerance")->GetNumberOfCells(), 0);
  filter_->SetDistanceTolerance(0.01);
  sphere->GetPoints()->SetPoint(5, 0, std::numeric_limits<double>::quiet_NaN(), 0);
  EXPECT_EQ(run(sphere, "NaN or infinite")->GetNumberOfCells(), 0);
  sphere->GetPolys()->InsertNextCell({0, 1, 1000});
  EXPECT_EQ(run(sphere, "does not exist")->GetNumberOfCells(), 0);
}

} // namespace
} // namespace isodiamond
