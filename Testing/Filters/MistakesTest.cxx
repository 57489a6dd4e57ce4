#include "Pipeline.h"

#include "Core/Support/Limits.h"

#include "vtkRectilinearGrid.h"
#include "vtkStringArray.h"
#include "vtkStructuredGrid.h"
#include "vtkUnsignedCharArray.h"
#include "vtkUnstructuredGrid.h"

#include <cmath>
#include <cstdlib>

namespace isodiamond
{
namespace
{

class Mistakes : public testing::Test
{
protected:
  Grid<float> ball = ballField();
  vtkSmartPointer<vtkImageData> image = imageOf(ball);
  Pipeline run{image};
};

TEST_F(Mistakes, AMissingArrayIsNamedAndTheOldSurfaceGoes)
{
  run.expectSurface(ball.volume());
  run.contourBy("density");
  run.expectError({"point array", "'density'"});
  EXPECT_TRUE(std::isnan(boundOf(run.mesh(), "DistanceBound")));
  run.contourBy("field", vtkDataObject::FIELD_ASSOCIATION_CELLS);
  run.expectError({"cell array", "'field'"});
  run.contourBy("field", vtkDataObject::FIELD_ASSOCIATION_NONE);
  run.expectError({"point array or a cell array"});
  run.contourBy("field");
  run.expectSurface(ball.volume());
}

TEST_F(Mistakes, AVolumeWithoutArrays)
{
  Pipeline(emptyImage({4, 4, 4})).expectError({"no point or cell array"});
}

TEST_F(Mistakes, EmptyInputAndAnIsovalueOutOfRangeAreNone)
{
  Pipeline(vtkNew<vtkImageData>()).expectNothing();
  Pipeline(vtkNew<vtkRectilinearGrid>()).expectNothing();
  Pipeline(image, {100, -100}).expectNothing();
}

TEST_F(Mistakes, BadTolerances)
{
  for (const double bad : {-1.0, std::nan("")})
  {
    run->SetRefinement(vtkDiamondHierarchy::DISTANCE);
    run->SetDistanceTolerance(bad);
    run.expectError({"istance", "olerance"});
    run->SetDistanceTolerance(1);
    run->SetRefinement(vtkDiamondHierarchy::FIELD_VALUE);
    run->SetFieldTolerance(bad);
    run.expectError({"ield", "olerance"});
    run->SetFieldTolerance(1);
  }
}

TEST_F(Mistakes, IsovaluesThatAreNotFinite)
{
  Pipeline(image, {std::nan("")}).expectError({"isovalue"});
  Pipeline(image, {0, HUGE_VAL}).expectError({"isovalue"});
}

TEST_F(Mistakes, NumbersThatAreNoChoice)
{
  run->SetRefinement(17);
  run.expectError({"Refinement", "17"});
  run->SetRefinement(vtkDiamondHierarchy::DISTANCE);
  run->SetOutputPointsPrecision(-1);
  run.expectError({"OutputPointsPrecision"});
}

TEST_F(Mistakes, AComponentThatDoesNotExist)
{
  image->GetPointData()->SetScalars(arrayOf<float>("pair", {ball, ball}));
  for (const int component : {2, -2})
  {
    run->SetComponent(component);
    run.expectError({"'pair'", "Component", "0 to 1"});
  }
}

TEST_F(Mistakes, AnArrayOfStrings)
{
  const vtkNew<vtkStringArray> labels;
  labels->SetName("labels");
  labels->SetNumberOfValues(image->GetNumberOfPoints());
  image->GetPointData()->AddArray(labels);
  run.expectSurface(ball.volume());
  EXPECT_FALSE(run.mesh()->GetPointData()->HasArray("labels"));
  run.contourBy("labels");
  run.expectError({"'labels'", "string"});
}

TEST_F(Mistakes, ArraysOfTheWrongLength)
{
  image->GetPointData()->AddArray(arrayOf("short", Grid<float>({5, 1, 1})));
  run.expectError({"'short'", "5 tuples", "InterpolateAttributes"});
  run.contourBy("short");
  run.expectError({"'short'", "5 tuples", "17 x 17 x 17"});
  run.contourBy("field");
  run->InterpolateAttributesOff();
  run.expectSurface(ball.volume());
  image->GetPointData()->AddArray(arrayOf("vtkGhostType", Grid<std::uint8_t>({5, 1, 1})));
  run.expectError({"'vtkGhostType'"});
}

TEST_F(Mistakes, AFlatOrInfiniteFrame)
{
  image->SetOrigin(0, HUGE_VAL, 0);
  run.expectError({"finite"});
  image->SetOrigin(0, 0, 0);
  image->SetSpacing(1, 0, 1);
  run.expectError({"spacing"});
}

TEST_F(Mistakes, GridCoordinatesThatDoNotFit)
{
  const vtkNew<vtkRectilinearGrid> grid;
  grid->SetDimensions(17, 17, 17);
  grid->GetPointData()->ShallowCopy(image->GetPointData());
  Grid<float> axis = rampField({17, 1, 1});
  grid->SetXCoordinates(arrayOf("x", axis));
  grid->SetYCoordinates(arrayOf("y", rampField({4, 1, 1})));
  grid->SetZCoordinates(arrayOf("z", axis));
  Pipeline(grid).expectError({"4 Y coordinates", "17"});
  axis.values[5] = 9;
  grid->SetYCoordinates(arrayOf("y", axis));
  Pipeline(grid).expectError({"coordinates"});
}

TEST_F(Mistakes, PointsAndLines)
{
  Pipeline(imageOf(rampField({1, 1, 1}))).expectError({"1 x 1 x 1", "at least 2"});
  Pipeline(imageOf(rampField({24, 1, 1})), {4.5}).expectError({"24 x 1 x 1", "at least 2"});
  Pipeline(cellImageOf(rampField({1, 9, 1})), {4.5}).expectError({"1 x 9 x 1", "cells"});
}

TEST_F(Mistakes, CurvilinearAndUnstructuredGrids)
{
  const vtkNew<vtkPoints> points;
  for (vtkIdType i = 0; i < image->GetNumberOfPoints(); ++i)
    points->InsertNextPoint(image->GetPoint(i));
  const vtkNew<vtkStructuredGrid> curvilinear;
  curvilinear->SetDimensions(17, 17, 17);
  const vtkNew<vtkUnstructuredGrid> unstructured;
  for (vtkPointSet* grid : std::initializer_list<vtkPointSet*>{curvilinear, unstructured})
  {
    grid->SetPoints(points);
    grid->GetPointData()->ShallowCopy(image->GetPointData());
    Pipeline(grid).expectError({grid->GetClassName(), "Resample To Image", "Multi Tessellation"});
  }
}

TEST_F(Mistakes, TooManyIsovalues)
{
  for (int i = 0; i <= limits::isovalues; ++i)
    run->SetValue(i, i);
  run.expectError({"isovalues", "10000"});
}

TEST_F(Mistakes, BillionsOfIsovaluesAreNotAllocated)
{
  run->SetNumberOfContours(2'000'000'000);
  EXPECT_LE(run->GetNumberOfContours(), limits::isovalues + 1);
}

TEST_F(Mistakes, TooManySamplesOnAnAxis)
{
  const GridSize size{limits::samplesPerAxis + 1, 2, 2};
  // The system backs these bytes with memory only if the filter touches them.
  const vtkNew<vtkUnsignedCharArray> bytes;
  bytes->SetArray(static_cast<unsigned char*>(std::calloc(size[0], 4)), size[0] * 4, 0);
  const auto needle = emptyImage(size);
  needle->GetPointData()->SetScalars(bytes);
  Pipeline(needle, {0.5}).expectError({"axis", "268435456"});
}

} // namespace
} // namespace isodiamond
