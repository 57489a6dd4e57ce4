#include "Pipeline.h"

#include "vtkRectilinearGrid.h"
#include "vtkTopologyPreservingIso.h"

#include <numbers>

namespace isodiamond
{
namespace
{

/// A disc, in the plane across the axis that is the parameter.
class Images : public testing::TestWithParam<int>
{
protected:
  /// `value` on the axes of the plane, and `across` on the third.
  template <class T>
  static std::array<T, 3> inPlane(T value, T across)
  {
    std::array<T, 3> result{value, value, value};
    result[GetParam()] = across;
    return result;
  }

  static Double3 point(double value, double across)
  {
    const auto [x, y, z] = inPlane(value, across);
    return {x, y, z};
  }

  static GridSize square(std::int64_t side, std::int64_t depth = 1) { return inPlane(side, depth); }

  /// Runs all four filters on the disc's samples, which are `step` apart in the world.
  void expectDisc(vtkDataSet* input, const Frame& frame, double step = 1) const
  {
    const Volume volume = disc.volume(frame);
    const double radius = ballRadius * step;
    for (const auto& filter : std::initializer_list<vtkSmartPointer<vtkIsodiamondAlgorithm>>{
             vtkSmartPointer<vtkDiamondHierarchy>::New(), vtkSmartPointer<vtkTopologyPreservingIso>::New()})
    {
      const CellReport circle = Pipeline(input, {0}, filter).expectCells(volume);
      EXPECT_EQ(circle.loops, 1);
      EXPECT_NEAR(circle.size / radius, 2 * std::numbers::pi, 0.3);
    }
    Pipeline band(input, {}, intervalFilter(0, 100));
    band->SetDistanceTolerance(0.05);
    EXPECT_NEAR(band.expectCells(volume).size / (radius * radius), std::numbers::pi, 0.08);
    Pipeline mesh(input, {}, meshFilter());
    EXPECT_NEAR(mesh.expectCells(volume).size, 16 * 16 * step * step, 1e-6);
    EXPECT_EQ(mesh.output()->GetCenter()[GetParam()], frame.origin[GetParam()]);
  }

  [[nodiscard]] vtkSmartPointer<vtkImageData> cellImage(std::int64_t depth) const
  {
    auto image = emptyImage(square(18, depth));
    image->GetCellData()->SetScalars(arrayOf("field", disc));
    return image;
  }

  /// With the image's arrays, and the coordinates 3, 5, 7, ...
  static vtkSmartPointer<vtkRectilinearGrid> gridOf(vtkImageData* image)
  {
    auto grid = vtkSmartPointer<vtkRectilinearGrid>::New();
    grid->SetExtent(image->GetExtent());
    const auto axis = [&](int i)
    {
      return arrayOf("axis",
                     sampled({image->GetDimensions()[i], 1, 1}, [](Double3 p) { return 3 + 2 * p.x; }));
    };
    grid->SetXCoordinates(axis(0));
    grid->SetYCoordinates(axis(1));
    grid->SetZCoordinates(axis(2));
    grid->GetPointData()->ShallowCopy(image->GetPointData());
    grid->GetCellData()->ShallowCopy(image->GetCellData());
    return grid;
  }

  static Frame frameAt(Double3 origin, double step = 1)
  {
    return {origin, {{{step, 0, 0}, {0, step, 0}, {0, 0, step}}}, {}};
  }

  Grid<float> disc = ballField(square(17), point(8, 0));
};

TEST_P(Images, PointData)
{
  expectDisc(imageOf(disc), {});
  expectDisc(gridOf(imageOf(disc)), frameAt({3, 3, 3}, 2), 2);
}

TEST_P(Images, CellDataStaysInItsPlane)
{
  expectDisc(cellImage(1), frameAt(point(0.5, 0)));
  expectDisc(gridOf(cellImage(1)), frameAt(point(4, 3), 2), 2);
}

TEST_P(Images, CellDataOneCellThickLiesInTheMiddle)
{
  expectDisc(cellImage(2), frameAt({0.5, 0.5, 0.5}));
  expectDisc(gridOf(cellImage(2)), frameAt({4, 4, 4}, 2), 2);
}

TEST_P(Images, GhostArraysLeaveHoles)
{
  const auto cells = cellImage(1);
  Grid<std::uint8_t> hiddenPoints(square(18));
  hiddenPoints.values[5 * 18 + 7] = vtkDataSetAttributes::HIDDENPOINT;
  cells->GetPointData()->AddArray(arrayOf("vtkGhostType", hiddenPoints));
  Grid<std::uint8_t> hiddenSamples(square(17));
  for (const int cell : {4 * 17 + 6, 4 * 17 + 7, 5 * 17 + 6, 5 * 17 + 7})
    hiddenSamples.values[cell] = 1;
  Volume volume = disc.volume(frameAt(point(0.5, 0)));
  volume.hiddenSamples = {hiddenSamples.values.data()};
  EXPECT_NEAR(Pipeline(cells, {}, meshFilter()).expectCells(volume).size, 16 * 16 - 9, 1e-6);

  const auto points = imageOf(disc);
  Grid<std::uint8_t> hiddenCells(square(16));
  hiddenCells.values[5 * 16 + 7] = vtkDataSetAttributes::HIDDENCELL;
  points->GetCellData()->AddArray(arrayOf("vtkGhostType", hiddenCells));
  volume = disc.volume();
  volume.hiddenCells = {hiddenCells.values.data()};
  EXPECT_NEAR(Pipeline(points, {}, meshFilter()).expectCells(volume).size, 16 * 16 - 1, 1e-6);
}

TEST_P(Images, ArraysFitTheCells)
{
  const auto image = imageOf(disc);
  image->GetPointData()->AddArray(
      arrayOf("twice", mapped<float>(disc, [](float value) { return 2 * value; })));
  Pipeline lines(image, {1, 2});
  Pipeline band(image, {}, intervalFilter(1, 2));
  for (const auto& [run, corners] : {std::pair{&lines, 2}, std::pair{&band, 3}})
  {
    (*run)->ComputeNeighborsOn();
    const CellReport report = run->expectCells(disc.volume());
    vtkDataArray* neighbors = run->output()->GetCellData()->GetArray("Neighbors");
    EXPECT_EQ(neighbors->GetNumberOfComponents(), corners);
    EXPECT_EQ(neighbors->GetNumberOfTuples(), report.cells);
    vtkPointData* data = run->output()->GetPointData();
    for (vtkIdType i = 0; i < report.points; ++i)
      EXPECT_NEAR(data->GetArray("twice")->GetComponent(i, 0), 2 * data->GetScalars()->GetComponent(i, 0),
                  0.01);
  }
  EXPECT_GT(worstNormal(lines.mesh(), point(8, 0)), 0.99);
  EXPECT_EQ(lines.mesh()->GetPointData()->GetNormals(), nullptr);
}

TEST_P(Images, CappingAndDecimateGetAMessage)
{
  Pipeline run(imageOf(disc));
  run->CappingOn();
  run.expectError({"Capping", "2D"});
  run->CappingOff();
  run->DecimateOn();
  run.expectError({"Decimate", "2D"});
}

INSTANTIATE_TEST_SUITE_P(EachPlane, Images, testing::Range(0, 3));

} // namespace
} // namespace isodiamond
