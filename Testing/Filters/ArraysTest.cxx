#include "Pipeline.h"

#include "vtkBitArray.h"
#include "vtkSOADataArrayTemplate.h"
#include "vtkStringArray.h"

#if __has_include("vtkAffineArray.h")
#include "vtkAffineArray.h"
#endif

#include <array>

namespace isodiamond
{
namespace
{

/// An image without arrays, and the three coordinates of its points.
class Arrays : public testing::Test
{
protected:
  GridSize size{9, 9, 9};
  std::array<Grid<float>, 3> ramps{rampField(size, 0), rampField(size, 1), rampField(size, 2)};
  vtkSmartPointer<vtkImageData> image = emptyImage(size);
  Pipeline run{image, {6.5}};

  void expectPlane(int axis)
  {
    EXPECT_NEAR(run.expectSurface(ramps[axis].volume()).area, 64, 1e-3);
    EXPECT_EQ(spanOf(run.mesh(), axis), std::pair(6.5, 6.5));
  }

  /// The image's one array, "position", holds the coordinates.
  void expectMagnitudeAndComponents()
  {
    run.expectSurface(ramps[0].volume());
    const MeshView view = viewOf(run.mesh());
    vtkDataArray* carried = run.mesh()->GetPointData()->GetArray("position");
    ASSERT_NE(carried, nullptr);
    for (vtkIdType i = 0; i < run.mesh()->GetNumberOfPoints(); ++i)
    {
      ASSERT_NEAR(length(view.point(i)), 6.5, 0.1);
      for (int axis = 0; axis < 3; ++axis)
        ASSERT_NEAR(carried->GetComponent(i, axis), view.point(i)[axis], 1e-4);
    }
    EXPECT_STREQ(scalarsName(), "position_Magnitude");
    for (int axis = 0; axis < 3; ++axis)
    {
      run->SetComponent(axis);
      expectPlane(axis);
    }
    EXPECT_STREQ(scalarsName(), "position_Z");
  }

  const char* scalarsName() { return run.mesh()->GetPointData()->GetScalars()->GetName(); }
};

TEST_F(Arrays, Vectors)
{
  image->GetPointData()->SetVectors(arrayOf<float>("position", {ramps[0], ramps[1], ramps[2]}));
  expectMagnitudeAndComponents();
  EXPECT_STREQ(run.mesh()->GetPointData()->GetVectors()->GetName(), "position");
}

TEST_F(Arrays, Colours)
{
  const auto bytes = [&](int axis) { return mapped<std::uint8_t>(ramps[axis], std::identity()); };
  image->GetPointData()->SetScalars(arrayOf<std::uint8_t>("position", {bytes(0), bytes(1), bytes(2)}));
  expectMagnitudeAndComponents();
}

TEST_F(Arrays, Tensors)
{
  const Grid<float> zero(size);
  const auto tensors = arrayOf<float>("stress", {zero, zero, zero, zero, zero, zero, zero, ramps[1], zero});
  image->GetPointData()->SetTensors(tensors);
  expectPlane(1);
  run->SetComponent(7);
  expectPlane(1);
  EXPECT_STREQ(scalarsName(), "stress_7");
  tensors->SetComponentName(7, "ZY");
  tensors->Modified();
  expectPlane(1);
  EXPECT_STREQ(scalarsName(), "stress_ZY");
  EXPECT_STREQ(run.mesh()->GetPointData()->GetTensors()->GetComponentName(7), "ZY");
}

TEST_F(Arrays, StoredByComponentAndLeftSo)
{
  const vtkNew<vtkSOADataArrayTemplate<float>> array;
  array->SetName("position");
  array->SetNumberOfComponents(3);
  for (int axis = 0; axis < 3; ++axis)
    array->SetArray(axis, ramps[axis].values.data(), std::ssize(ramps[axis].values), true, true);
  image->GetPointData()->AddArray(array);
  expectMagnitudeAndComponents();
  EXPECT_EQ(array->GetComponentArrayPointer(1), ramps[1].values.data());
}

TEST_F(Arrays, StoredByComponentInMemoryOfTheirOwn)
{
  const vtkNew<vtkSOADataArrayTemplate<float>> array;
  array->SetName("position");
  array->SetNumberOfComponents(3);
  array->SetNumberOfTuples(image->GetNumberOfPoints());
  for (int axis = 0; axis < 3; ++axis)
    for (vtkIdType i = 0; i < image->GetNumberOfPoints(); ++i)
      array->SetTypedComponent(i, axis, ramps[axis].values[i]);
  image->GetPointData()->AddArray(array);
  expectMagnitudeAndComponents();
}

TEST_F(Arrays, Bits)
{
  const vtkNew<vtkBitArray> bits;
  for (const float y : ramps[1].values)
    bits->InsertNextValue(y > 6 ? 1 : 0);
  image->GetPointData()->SetScalars(bits);
  run->SetValue(0, 0.5);
  expectPlane(1);
}

#if __has_include("vtkAffineArray.h")
TEST_F(Arrays, ImplicitAndExactIn64Bits)
{
  // The samples count up, so the second slice starts at the isovalue.
  const vtkNew<vtkAffineArray<long long>> array;
  array->ConstructBackend(1LL, (1LL << 62) - 81);
  array->SetNumberOfComponents(1);
  array->SetNumberOfTuples(image->GetNumberOfPoints());
  image->GetPointData()->SetScalars(array);
  run->SetValue(0, 0x1p62);
  run.expectSurface(ramps[2].volume());
  EXPECT_GT(spanOf(run.mesh(), 2).first, 0);
  EXPECT_LT(spanOf(run.mesh(), 2).second, 1);
}
#endif

TEST_F(Arrays, ComponentIsIgnoredForOneComponent)
{
  image->GetPointData()->AddArray(arrayOf("x", mapped<float>(ramps[0], [](float x) { return x - 8; })));
  run->SetValue(0, -1.5);
  expectPlane(0);
  run->SetComponent(2);
  expectPlane(0);
}

TEST_F(Arrays, TheDefaultIsTheActiveScalarsElseTheFirstOfNumbers)
{
  vtkPointData* points = image->GetPointData();
  const vtkNew<vtkStringArray> labels;
  labels->SetName("labels");
  labels->SetNumberOfValues(image->GetNumberOfPoints());
  points->AddArray(labels);
  points->AddArray(arrayOf("vtkGhostType", Grid<std::uint8_t>(size)));
  points->AddArray(arrayOf("z", ramps[2]));
  points->AddArray(arrayOf("x", ramps[0]));
  expectPlane(2);
  points->SetActiveScalars("x");
  expectPlane(0);
}

TEST_F(Arrays, NamesAreTakenAsTheyAre)
{
  const std::array names{" température [°C]", "a(b), \"c\" %s {0}", "Normals"};
  for (int axis = 0; axis < 3; ++axis)
    image->GetPointData()->AddArray(arrayOf(names[axis], ramps[axis]));
  for (int axis = 0; axis < 2; ++axis)
  {
    run.contourBy(names[axis]);
    expectPlane(axis);
    EXPECT_STREQ(scalarsName(), names[axis]);
    EXPECT_TRUE(run.mesh()->GetPointData()->HasArray(names[1 - axis]));
    EXPECT_EQ(run.mesh()->GetPointData()->GetNormals()->GetComponent(0, axis), -1);
  }
}

TEST_F(Arrays, IdentifiersAreNotInterpolated)
{
  image->GetPointData()->SetScalars(arrayOf("x", ramps[0]));
  image->GetPointData()->SetGlobalIds(arrayOf("ids", Grid<vtkIdType>(size)));
  expectPlane(0);
  EXPECT_FALSE(run.mesh()->GetPointData()->HasArray("ids"));
}

TEST(CarriedArrays, AHotSpotKeepsItsHeightInPointsCellsAndVectors)
{
  const GridSize size{65, 65, 17};
  const Grid<float> heat =
      sampled(size, [](Double3 p)
              { return 300 + 700 * std::exp(-((p.x - 21) * (p.x - 21) + (p.y - 43) * (p.y - 43)) / 18); });
  const Grid<float> zeros(size);
  for (const bool cells : {false, true})
    for (const auto& array : {arrayOf("heat", heat), arrayOf<float>("heat", {zeros, heat, zeros})})
    {
      const auto image = cells ? cellImageOf(rampField(size, 2)) : imageOf(rampField(size, 2));
      image->GetAttributes(cells ? vtkDataObject::CELL : vtkDataObject::POINT)->AddArray(array);
      Pipeline run(image, {7.3});
      Pipeline solid(image, {}, intervalFilter(7.3, 100));
      const auto peakOf = [](Pipeline& pipeline)
      {
        pipeline.update();
        vtkDataArray* carried = pipeline.output()->GetPointData()->GetArray("heat");
        return carried->GetRange(carried->GetNumberOfComponents() > 1 ? -1 : 0)[1];
      };
      EXPECT_GT(peakOf(run), 965);
      EXPECT_GT(peakOf(solid), 965);
      EXPECT_LT(run.mesh()->GetNumberOfCells(), 2 * 64 * 64 / 4);
      run->SetAttributeTolerance(1);
      EXPECT_LT(peakOf(run), 500);
      const vtkIdType plain = run.mesh()->GetNumberOfCells();
      run->SetAttributeTolerance(0.05);
      run->InterpolateAttributesOff();
      run.update();
      EXPECT_EQ(run.mesh()->GetNumberOfCells(), plain);
    }
}

} // namespace
} // namespace isodiamond
