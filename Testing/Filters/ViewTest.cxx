// The engines behind the Isodiamond representation, frame by frame.

#include "Filters/View/Engine.h"
#include "Testing/Filters/Pipeline.h"

#include "vtkIsodiamondMI.h"
#include "vtkIsopointClustering.h"

namespace isodiamond
{
namespace
{

using vtkIsodiamond::Detail;
using vtkIsodiamond::Effort;

constexpr Effort draftEffort{30, true};
constexpr Effort stepEffort{1e6, false};
constexpr Effort fullEffort{std::numeric_limits<double>::infinity(), false};

class LiveView : public ::testing::Test
{
protected:
  /// A ball, a thin ring and a speck.
  static Grid<float> threeParts()
  {
    return sampled({49, 49, 49},
                   [](Double3 p)
                   {
                     const auto [x, y, z] = p - Double3{37.3, 22.6, 25.3};
                     return std::max({0.9 - length(Double3{std::sqrt(x * x + y * y) - 5, z, 0}),
                                      10.3 - length(p - Double3{15.2, 24.4, 23.7}),
                                      0.7 - length(p - Double3{41, 7, 9})});
                   });
  }

  /// From along z. The picture is 300 pixels high.
  static Detail lookingAt(Double3 point, double distance)
  {
    Camera camera{point + Double3{0, 0, distance}, point};
    camera.viewSize = {300, 300};
    return {camera};
  }

  vtkSmartPointer<vtkPolyData> draw(const Detail& detail, Effort effort)
  {
    frame = engine->Draw(subject, detail, effort);
    EXPECT_EQ(frame.Error, "");
    return vtkPolyData::SafeDownCast(frame.Mesh);
  }

  bool hasAllParts(const Detail& detail, Effort effort)
  {
    const MeshReport report = validate(viewOf(draw(detail, effort)));
    return report.closed() && report.components == 3 && report.eulerNumber == 4;
  }

  vtkSmartPointer<vtkImageData> image = imageOf(threeParts());
  /// It only lends the engine its input.
  vtkNew<vtkDiamondHierarchy> consumer;
  std::unique_ptr<vtkIsodiamond::Engine> engine = vtkIsodiamond::NewEngine(consumer);
  vtkIsodiamond::Subject subject;
  vtkIsodiamond::Frame frame;
  Detail far = lookingAt({24, 24, 24}, 9000);
  Detail whole = lookingAt({24, 24, 24}, 120);
};

TEST_F(LiveView, KeepsTheTopologyAlsoInTheDraftsAfterAZoom)
{
  Pipeline model(image, {0}, vtkSmartPointer<vtkIsodiamondMI>::New());
  for (vtkDataObject* input : std::initializer_list<vtkDataObject*>{image, model.update()})
    for (const Effort first : {fullEffort, stepEffort})
    {
      engine = vtkIsodiamond::NewEngine(consumer);
      consumer->SetInputData(input);
      EXPECT_FALSE(hasAllParts(far, draftEffort)) << "The first draft has no tables to wait for.";
      EXPECT_TRUE(hasAllParts(far, first));
      EXPECT_TRUE(hasAllParts(lookingAt({15, 24, 34}, 5), first)) << "The ring is out of sight.";
      EXPECT_TRUE(hasAllParts(far, draftEffort));
      EXPECT_TRUE(hasAllParts(whole, {0.001, true}));

      Detail plain = far;
      plain.PreserveTopology = false;
      EXPECT_FALSE(hasAllParts(plain, first));
    }
}

TEST_F(LiveView, TurnsOneLevelIntoTheNext)
{
  Pipeline model(image, {0}, vtkSmartPointer<vtkIsodiamondMI>::New());
  for (vtkDataObject* input : std::initializer_list<vtkDataObject*>{image, model.update()})
  {
    consumer->SetInputData(input);
    const vtkSmartPointer<vtkPolyData> coarse = draw(far, fullEffort);
    std::vector<vtkSmartPointer<vtkPolyData>> frames;
    do
      frames.push_back(draw(whole, stepEffort));
    while (frame.Blending && !frame.Settled);
    ASSERT_GE(frames.size(), 4U);
    EXPECT_TRUE(frame.Settled && !frame.Blending);
    vtkPolyData* fine = frames.back();
    EXPECT_TRUE(validate(viewOf(fine)).valid());
    EXPECT_GT(fine->GetNumberOfPoints(), 1.5 * coarse->GetNumberOfPoints());
    EXPECT_FALSE(fine->GetPointData()->HasArray("MorphVector"));

    // The first frame has gone a sixteenth of the way, so this leads back to the start.
    const auto startOf = [&](vtkIdType point, const auto& arrayOf)
    {
      const auto in = [&](vtkPolyData* mesh)
      {
        const double* tuple = arrayOf(mesh)->GetTuple(point);
        return Double3{tuple[0], tuple[1], tuple[2]};
      };
      return (in(frames[0]) * 16 - in(fine)) / 15;
    };
    double longestMove = 0;
    for (vtkIdType point = 0; point < fine->GetNumberOfPoints(); ++point)
    {
      const Double3 start = startOf(point, [](vtkPolyData* mesh) { return mesh->GetPoints()->GetData(); });
      const Double3 normal =
          startOf(point, [](vtkPolyData* mesh) { return mesh->GetPointData()->GetNormals(); });
      const vtkIdType old = coarse->vtkDataSet::FindPoint(start.x, start.y, start.z);
      ASSERT_GE(old, 0);
      ASSERT_LT(length(viewOf(coarse).point(old) - start), 1e-4);
      const double* oldNormal = coarse->GetPointData()->GetNormals()->GetTuple(old);
      ASSERT_LT(length(Double3{oldNormal[0], oldNormal[1], oldNormal[2]} - normal), 1e-4);
      longestMove = std::max(longestMove, length(viewOf(fine).point(point) - start));
    }
    EXPECT_GT(longestMove, 1);
  }
}

TEST_F(LiveView, TakesNoStepBackFromADraft)
{
  consumer->SetInputData(image);
  const vtkIdType drafted = draw(whole, {1e6, true})->GetNumberOfPoints();
  whole.PreserveTopology = false;
  EXPECT_GE(draw(whole, {0.001, false})->GetNumberOfPoints(), drafted);
}

TEST_F(LiveView, DoesNotBlendInADragOrAScreenshotOrIfToldNotTo)
{
  consumer->SetInputData(image);
  for (const Effort effort : {draftEffort, fullEffort})
  {
    draw(far, fullEffort);
    draw(whole, stepEffort);
    ASSERT_TRUE(frame.Blending);
    EXPECT_TRUE(validate(viewOf(draw(whole, effort))).valid());
    EXPECT_FALSE(frame.Blending);
  }
  draw(far, fullEffort);
  whole.BlendLevels = false;
  draw(whole, stepEffort);
  EXPECT_TRUE(frame.Settled && !frame.Blending);
}

TEST_F(LiveView, FollowsTheCameraWithTheEditsOfIsopointClustering)
{
  const auto filter = vtkSmartPointer<vtkIsopointClustering>::New();
  Pipeline edited(image, {0}, filter);
  filter->SetDistanceTolerance(20);
  consumer->SetInputConnection(filter->GetOutputPort());
  subject.Isovalue = 3;
  const auto partsAfter = [&](const char* edit)
  {
    filter->AddEdit(edit);
    edited.update();
    return validate(viewOf(draw(whole, draftEffort))).components;
  };
  EXPECT_EQ(partsAfter("add sphere center=(8, 8, 40) radius=4"), 4);
  EXPECT_EQ(partsAfter("subtract box center=(15, 24, 24) size=(3, 30, 30)"), 5);
  const vtkIdType near = draw(whole, fullEffort)->GetNumberOfCells();
  EXPECT_GT(near, 2 * filter->GetOutput()->GetNumberOfCells());
  EXPECT_GT(near, 2 * draw(far, fullEffort)->GetNumberOfCells());

  // An array that is not shown costs nothing.
  image->GetPointData()->AddArray(arrayOf("noise", speckledField({49, 49, 49}, 3)));
  edited.update();
  EXPECT_EQ(draw(whole, fullEffort)->GetNumberOfCells(), near);
  // The source goes on to other samples, and the filter does not run.
  image->GetPointData()->SetScalars(arrayOf("field", rampField({49, 49, 49})));
  EXPECT_EQ(draw(whole, fullEffort)->GetNumberOfCells(), near);
  engine = vtkIsodiamond::NewEngine(consumer);
  EXPECT_EQ(draw(whole, fullEffort)->GetNumberOfCells(), filter->GetOutput()->GetNumberOfCells());

  const vtkNew<vtkPolyData> copy;
  copy->ShallowCopy(filter->GetOutput());
  consumer->SetInputData(copy);
  EXPECT_NE(engine->Draw(subject, whole, fullEffort).Error.find("another representation"), std::string::npos);
}

} // namespace
} // namespace isodiamond
