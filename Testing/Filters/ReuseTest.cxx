#include "Pipeline.h"

#include "vtkRectilinearGrid.h"
#include "vtkWeakPointer.h"

namespace isodiamond
{
namespace
{

class Reuse : public testing::Test
{
protected:
  Grid<float> ball = ballField();
  vtkSmartPointer<vtkImageData> image = imageOf(ball);
  Pipeline run{image};

  /// Shrinks the ball in the image's own memory, telling nobody.
  void shrinkInPlace()
  {
    auto* values = static_cast<float*>(image->GetScalarPointer());
    for (std::size_t i = 0; i < ball.values.size(); ++i)
      values[i] = ball.values[i] -= 0.7F;
  }

  void expectFresh()
  {
    run.expectSurface(ball.volume());
    Pipeline fresh(imageOf(ball));
    fresh.update();
    expectSame(run.mesh(), fresh.mesh());
  }
};

TEST_F(Reuse, NewPropertiesKeepTheHierarchy)
{
  run.expectSurface(ball.volume());
  run->SetDistanceTolerance(1);
  run.expectSurface(ball.volume());
  run->SetValue(0, 1);
  run->SetRefinement(vtkDiamondHierarchy::FIELD_VALUE);
  run.expectSurface(ball.volume());
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
  EXPECT_GT(run.printed("TableBytes"), 0);
}

TEST_F(Reuse, ValuesChangedInPlaceAreNoticedWhateverIsMarked)
{
  expectFresh();
  for (vtkObject* marked : std::initializer_list<vtkObject*>{
           image->GetPointData()->GetScalars(), image->GetPointData(), image, run->GetInputAlgorithm()})
  {
    SCOPED_TRACE(marked->GetClassName());
    shrinkInPlace();
    marked->Modified();
    expectFresh();
  }
}

TEST_F(Reuse, ChangedCoordinatesAreNoticed)
{
  const vtkNew<vtkRectilinearGrid> grid;
  grid->SetDimensions(17, 17, 17);
  grid->GetPointData()->ShallowCopy(image->GetPointData());
  const auto axis = arrayOf("axis", rampField({17, 1, 1}));
  grid->SetXCoordinates(axis);
  grid->SetYCoordinates(axis);
  grid->SetZCoordinates(axis);
  run->SetInputData(grid);
  run.expectSurface(ball.volume());
  for (int i = 0; i < 17; ++i)
    axis->SetComponent(i, 0, i + 100);
  axis->Modified();
  run->Modified();
  Frame moved;
  moved.origin = {100, 100, 100};
  run.expectSurface(ball.volume(moved));
}

TEST_F(Reuse, EachStepShowsItsOwnDataAndFreesTheLast)
{
  for (int step = 0; step < 10; ++step)
  {
    const vtkWeakPointer<vtkDataArray> last = image->GetPointData()->GetScalars();
    ball = ballField({17, 17, 17}, ballCentre, 2.1 + 0.5 * step);
    image = imageOf(ball);
    run->SetInputData(image);
    expectFresh();
    EXPECT_EQ(last, nullptr);
    EXPECT_EQ(run.printed("HierarchiesKept"), 1);
  }
}

} // namespace
} // namespace isodiamond
