// The RI and MI filters, the writer and the reader.

#include "Pipeline.h"

#include "vtkCallbackCommand.h"
#include "vtkErrorCode.h"
#include "vtkIsodiamondMI.h"
#include "vtkIsodiamondRI.h"
#include "vtkIsodiamondReader.h"
#include "vtkIsodiamondWriter.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkStringArray.h"

#include <filesystem>
#include <fstream>
#include <random>

namespace isodiamond
{
namespace
{

template <class Filter = vtkIsodiamondMI>
vtkSmartPointer<vtkIsodiamondModelAlgorithm> modelFilter(int kind = vtkIsodiamondMI::ISOSURFACE)
{
  auto filter = vtkSmartPointer<Filter>::New();
  filter->SetOutputKind(kind);
  filter->SetThresholdRange(-0.2, 0.4);
  return filter;
}

vtkSmartPointer<vtkIsodiamondModelAlgorithm> intervalModelFilter()
{
  return modelFilter(vtkIsodiamondMI::INTERVAL_VOLUME);
}

TEST(Models, GiveTheHierarchysCellsAtFullResolution)
{
  for (const GridSize size : {GridSize{14, 11, 9}, GridSize{21, 1, 18}})
  {
    const Grid<float> field = smoothField(size, 3, 5);
    for (const int kind : {vtkIsodiamondMI::ISOSURFACE, vtkIsodiamondMI::INTERVAL_VOLUME})
    {
      const auto hierarchy = intervalFilter(-0.2, 0.4);
      hierarchy->SetOutputKind(kind);
      Pipeline full(imageOf(field), {0}, hierarchy);
      full->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
      full.update();
      for (const auto& filter : {modelFilter<vtkIsodiamondRI>(kind), modelFilter(kind)})
      {
        Pipeline model(imageOf(field), {0}, filter);
        model->SetRefinement(vtkDiamondHierarchy::FULL_RESOLUTION);
        if (kind == vtkIsodiamondMI::ISOSURFACE && size[1] > 1)
          model.expectSurface(field.volume());
        else
          model.expectCells(field.volume());
        EXPECT_EQ(model.output()->GetNumberOfCells(), full.output()->GetNumberOfCells());
        EXPECT_EQ(model.output()->GetPointData()->GetNumberOfArrays(), 1);
        EXPECT_TRUE(model.output()->GetPointData()->HasArray(
            kind == vtkIsodiamondMI::ISOSURFACE ? "Normals" : "Boundary"));
      }
    }
  }
}

TEST(Models, CountTheSameHierarchyButMIIsSmaller)
{
  const auto image = imageOf(ballField({33, 33, 33}, {11, 12, 21}, 2.3));
  Pipeline relevant(image, {0}, modelFilter<vtkIsodiamondRI>());
  Pipeline minimal(image, {0}, modelFilter());
  for (const char* name : {"ActiveDiamonds", "RelevantDiamonds", "CreationDiamonds", "Isovertices"})
  {
    EXPECT_GT(boundOf(minimal.update(), name), 0) << name;
    EXPECT_EQ(boundOf(minimal.update(), name), boundOf(relevant.update(), name)) << name;
  }
  for (const char* name : {"FrontDiamonds", "ModelBytes"})
  {
    EXPECT_GT(boundOf(minimal.update(), name), 0) << name;
    EXPECT_LT(boundOf(minimal.update(), name), boundOf(relevant.update(), name)) << name;
  }
}

TEST(Models, AreBuiltAgainOnlyForANewSubject)
{
  const Grid<float> field = ballField();
  const auto image = imageOf(field);
  const auto filter = modelFilter();
  Pipeline model(image, {0}, filter);
  const auto triangles = [&] { return model.expectSurface(field.volume()).triangles; };
  const std::int64_t coarse = triangles();
  model->SetDistanceTolerance(0.1);
  const std::int64_t fine = triangles();
  EXPECT_GT(fine, coarse);
  EXPECT_LE(boundOf(model.mesh(), "DistanceBound"), 0.1);
  EXPECT_GT(worstNormal(model.mesh(), ballCentre), 0.8);
  model->DecimateOn();
  model->CappingOn();
  filter->PreserveTopologyOn();
  model->SetRefinement(vtkIsodiamondMI::FIELD_VALUE);
  expectSphere(model.expectSurface(field.volume()));
  EXPECT_EQ(model.printed("ModelsMade"), 1);

  model->SetValue(0, 1);
  model.update();
  EXPECT_EQ(model.printed("ModelsMade"), 2);
  model->SetMinimumComponentSize(2);
  model.update();
  EXPECT_EQ(model.printed("ModelsMade"), 3);
  image->GetPointData()->GetScalars()->Fill(-1);
  image->GetPointData()->GetScalars()->Modified();
  model.expectNothing();
  EXPECT_EQ(model.printed("ModelsMade"), 4);
}

TEST(Models, NameTheirMistakes)
{
  Pipeline two(imageOf(ballField()), {0, 1}, modelFilter());
  two.expectError({"exactly one", "has 2"});
  EXPECT_EQ(boundOf(two.mesh(), "ModelBytes"), 0);
  two->SetValue(0, std::nan(""));
  two->SetNumberOfContours(1);
  two.expectError({"isovalue"});
  Pipeline(imageOf(ballField()), {0}, modelFilter(vtkDiamondHierarchy::FIELD_MESH))
      .expectError({"OutputKind"});

  const auto reversed = intervalModelFilter();
  reversed->SetThresholdRange(5, 2);
  Pipeline(imageOf(ballField()), {}, reversed).expectError({"from 5 to 2"});
}

class ModelFiles : public ::testing::Test
{
protected:
  ModelFiles()
  {
    std::filesystem::create_directory(folder);
    const vtkNew<vtkCallbackCommand> record;
    record->SetClientData(&messages);
    record->SetCallback([](vtkObject*, unsigned long, void* all, void* text)
                        { *static_cast<std::string*>(all) += static_cast<char*>(text); });
    for (vtkObject* object : std::initializer_list<vtkObject*>{writer, reader})
    {
      object->AddObserver(vtkCommand::ErrorEvent, record);
      object->AddObserver(vtkCommand::WarningEvent, record);
    }
    writer->SetFileName(path.c_str());
    reader->SetFileName(path.c_str());
  }

  ~ModelFiles() override { std::filesystem::remove_all(folder); }

  int write(const Pipeline& pipeline)
  {
    writer->SetInputConnection(pipeline->GetOutputPort());
    return writer->Write();
  }

  vtkPointSet* read(double time = 0)
  {
    reader->Modified();
    reader->UpdateTimeStep(time);
    return vtkPointSet::SafeDownCast(reader->GetOutputDataObject(0));
  }

  /// Whether the messages since the last call have these words.
  ::testing::AssertionResult said(const char* words)
  {
    const std::string text = std::exchange(messages, {});
    return ::testing::AssertionResult(text.find(words) != std::string::npos) << text;
  }

  void TearDown() override { EXPECT_EQ(messages, ""); }

  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("modèles " + std::to_string(std::random_device{}()));
  const std::string path = (folder / "model.isod").string();
  const Grid<float> field = smoothField({24, 21, 19}, 5, 7);
  Pipeline surface{imageOf(field), {0}, modelFilter()};
  std::string messages;
  vtkNew<vtkIsodiamondWriter> writer;
  vtkNew<vtkIsodiamondReader> reader;
};

TEST_F(ModelFiles, HoldEveryLevelWhicheverWasOnShow)
{
  surface->SetDistanceTolerance(8);
  ASSERT_EQ(write(surface), 1);
  for (const double tolerance : {2.0, 0.1, 0.5})
  {
    surface->SetDistanceTolerance(tolerance);
    surface.update();
    reader->SetDistanceTolerance(tolerance);
    read();
    expectSame(reader->GetOutput(), surface.mesh());
    for (const char* name : {"DistanceBound", "ActiveDiamonds", "Isovertices", "FrontDiamonds", "Isovalue"})
      EXPECT_EQ(boundOf(reader->GetOutput(), name), boundOf(surface.mesh(), name)) << name;
  }
  auto* name = vtkStringArray::SafeDownCast(read()->GetFieldData()->GetAbstractArray("ArrayName"));
  EXPECT_EQ(name->GetValue(0), "field");
}

TEST_F(ModelFiles, AreReadAgainWhenTheyChangeEvenInKind)
{
  ASSERT_EQ(write(surface), 1);
  EXPECT_TRUE(read()->IsA("vtkPolyData"));
  Pipeline band(imageOf(field), {}, intervalModelFilter());
  ASSERT_EQ(write(band), 1);
  EXPECT_EQ(expectValidCells(read(), field.volume()).cells, band.output()->GetNumberOfCells());
  EXPECT_TRUE(reader->GetIsIntervalVolume());
}

TEST_F(ModelFiles, ThatAreCutShortGiveAValidMeshAndAWarning)
{
  ASSERT_EQ(write(surface), 1);
  std::filesystem::resize_file(path, std::filesystem::file_size(path) - 1);
  reader->SetDistanceTolerance(0.01);
  EXPECT_GT(read()->GetNumberOfCells(), 0);
  EXPECT_TRUE(said("cut short"));
  EXPECT_EQ(reader->GetErrorCode(), vtkErrorCode::NoError);
  expectValid(viewOf(reader->GetOutput()), field.volume());
  EXPECT_GT(boundOf(reader->GetOutput(), "DistanceBound"), 0.01);
}

TEST_F(ModelFiles, ThatCannotBeReadGiveAnEmptyMeshAndACode)
{
  ASSERT_EQ(write(surface), 1);
  EXPECT_GT(read()->GetNumberOfCells(), 0);
  std::ofstream(path) << std::string(500, 'x');
  EXPECT_EQ(read()->GetNumberOfCells(), 0);
  EXPECT_TRUE(said("model.isod"));
  EXPECT_EQ(reader->GetErrorCode(), vtkErrorCode::UnrecognizedFileTypeError);
  std::filesystem::remove(path);
  read();
  EXPECT_TRUE(said("model.isod"));
  EXPECT_EQ(reader->GetErrorCode(), vtkErrorCode::CannotOpenFileError);
  reader->SetFileName(nullptr);
  read();
  EXPECT_TRUE(said("no file name"));
}

TEST_F(ModelFiles, OfASeriesMustBeOfOneKind)
{
  ASSERT_EQ(write(surface), 1);
  const std::string second = (folder / "band.isod").string();
  writer->SetFileName(second.c_str());
  ASSERT_EQ(write(Pipeline(imageOf(field), {}, intervalModelFilter())), 1);
  reader->AddFileName(second.c_str());
  EXPECT_EQ(read(1)->GetNumberOfCells(), 0);
  EXPECT_TRUE(said("all isosurfaces or all interval volumes"));
  EXPECT_EQ(read(0)->GetNumberOfCells(), surface.mesh()->GetNumberOfCells());
}

TEST_F(ModelFiles, AreWrittenOnlyFromOneModel)
{
  EXPECT_EQ(write(Pipeline(imageOf(field))), 0);
  EXPECT_TRUE(said("Apply Isodiamond MI"));

  // A failed run must not leave the model of the one before.
  surface.update();
  surface->SetValue(1, 0.5);
  EXPECT_EQ(write(surface), 0);
  EXPECT_TRUE(said("without an error"));

  const vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, imageOf(field));
  blocks->SetBlock(1, imageOf(field));
  const Pipeline composite(blocks, {0}, modelFilter());
  EXPECT_EQ(write(composite), 0);
  EXPECT_TRUE(said("Extract Block"));
  EXPECT_TRUE(std::filesystem::is_empty(folder));
  blocks->RemoveBlock(1);
  blocks->Modified();
  EXPECT_EQ(write(composite), 1);
  EXPECT_GT(read()->GetNumberOfCells(), 0);
}

TEST_F(ModelFiles, ThatCannotBeWrittenAreNamed)
{
  writer->SetFileName((folder / "absent" / "model.isod").string().c_str());
  EXPECT_EQ(write(surface), 0);
  EXPECT_TRUE(said("absent"));
  writer->SetFileName(nullptr);
  EXPECT_EQ(write(surface), 0);
  EXPECT_TRUE(said("no file name"));
}

} // namespace
} // namespace isodiamond
