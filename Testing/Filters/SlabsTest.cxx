#include "Pieces.h"
#include "Testing/Support/ScratchFolder.h"

#include "vtkCommand.h"
#include "vtkImageShiftScale.h"
#include "vtkIsodiamondMI.h"
#include "vtkNrrdReader.h"
#include "vtkRTAnalyticSource.h"
#include "vtkTopologyPreservingIso.h"
#include "vtkXMLImageDataReader.h"
#include "vtkXMLImageDataWriter.h"

#include <fstream>

namespace isodiamond
{
namespace
{

/// A raw NRRD file of 4.4 MiB.
class Slabs : public testing::Test
{
protected:
  Grid<float> grid = smoothField({67, 43, 401}, 3, 30);
  ScratchFolder folder;
  std::string name = folder.path() / "volume.nrrd";
  vtkNew<vtkNrrdReader> reader;
  Pipeline run{nullptr, {}, vtkSmartPointer<vtkTopologyPreservingIso>::New()};
  Pipeline serial{imageOf(grid), {}, vtkSmartPointer<vtkTopologyPreservingIso>::New()};
  int mostPlanes = 0;

  void SetUp() override
  {
    std::ofstream file(name, std::ios::binary);
    file << "NRRD0004\ntype: float\ndimension: 3\nsizes: 67 43 401\nendian: little\nencoding: raw\n\n";
    file.write(reinterpret_cast<const char*>(grid.values.data()), 4 * std::ssize(grid.values));
    reader->SetFileName(name.c_str());
    reader->AddObserver(vtkCommand::EndEvent, this, &Slabs::countPlanes);
    run->SetInputConnection(reader->GetOutputPort());
    run->SetMemoryLimit(5);
  }

  void countPlanes() { mostPlanes = std::max(mostPlanes, reader->GetOutput()->GetDimensions()[2]); }

  void abort() { run->SetAbortExecuteAndUpdateTime(); }
  unsigned long abortOnProgress() { return run->AddObserver(vtkCommand::ProgressEvent, this, &Slabs::abort); }
};

TEST_F(Slabs, GiveTheSerialSurfaceWithoutReadingTheWhole)
{
  for (const int limit : {1, 2, 6})
  {
    run->SetMemoryLimit(limit);
    run.update();
    expectValid(viewOf(run.mesh()), grid.volume());
    expectLikeSerial(run.mesh(), serial.update(), grid.volume());
  }
  EXPECT_GT(run.printed("SlabsRead"), 2);
  EXPECT_LT(mostPlanes, 401);
  EXPECT_EQ(reader->GetOutput()->GetNumberOfPoints(), 0);
}

TEST_F(Slabs, GiveSolidsAndModels)
{
  const auto check = [&](const auto& make)
  {
    Pipeline streamed(nullptr, {0}, make());
    streamed->SetInputConnection(reader->GetOutputPort());
    streamed->SetMemoryLimit(5);
    expectLikeSerial(streamed.update(), Pipeline(imageOf(grid), {0}, make()).update(), grid.volume());
  };
  check([] { return intervalFilter(0.5, 1); });
  check(
      []
      {
        auto filter = vtkSmartPointer<vtkIsodiamondMI>::New();
        filter->PreserveTopologyOn();
        return filter;
      });
  EXPECT_LT(mostPlanes, 401);
}

TEST_F(Slabs, AVolumeThatFitsIsReadWholeAndOnce)
{
  for (const int limit : {100, 200, 0})
  {
    run->SetMemoryLimit(limit);
    run.update();
    serial.update();
    expectSame(run.mesh(), serial.mesh());
  }
  EXPECT_EQ(run.printed("HierarchiesMade"), 1);
  EXPECT_EQ(run.printed("SlabsRead"), 0);
}

TEST_F(Slabs, TheLimitCanBeLifted)
{
  run.update();
  run->SetMemoryLimit(0);
  run.update();
  serial.update();
  expectSame(run.mesh(), serial.mesh());
}

TEST_F(Slabs, ComeFromTheCellsOfAVtiFile)
{
  const auto image = cellImageOf(grid);
  image->SetOrigin(-0.5, -0.5, -0.5);
  const std::string vti = folder.path() / "volume.vti";
  const vtkNew<vtkXMLImageDataWriter> writer;
  writer->SetInputData(image);
  writer->SetFileName(vti.c_str());
  writer->SetCompressorTypeToNone();
  writer->SetDataModeToBinary();
  writer->Write();
  const vtkNew<vtkXMLImageDataReader> xml;
  xml->SetFileName(vti.c_str());
  run->SetInputConnection(xml->GetOutputPort());
  expectLikeSerial(run.update(), serial.update(), grid.volume());
  EXPECT_GT(run.printed("SlabsRead"), 1);
}

TEST_F(Slabs, AMagnitudeCountsTowardsTheLimit)
{
  // With their tables, these bytes take 3.3 MiB.
  std::ofstream file(name, std::ios::binary);
  file << "NRRD0004\ntype: uchar\ndimension: 4\nsizes: 2 67 43 401\nkinds: vector domain domain domain\n"
          "encoding: raw\n\n";
  for (const float value : grid.values)
    file << (value > 0 ? "zz" : "aa");
  file.close();
  run->SetComponent(0);
  run.update();
  EXPECT_EQ(run.printed("SlabsRead"), 0);

  reader->Modified();
  mostPlanes = 0;
  run->SetComponent(-1);
  EXPECT_GT(run.update()->GetNumberOfElements(vtkDataObject::CELL), 0);
  EXPECT_GT(run.printed("SlabsRead"), 1);
  EXPECT_LE(mostPlanes * 67 * 43 * (2 + 8), 5 << 20);
}

TEST_F(Slabs, AFilterInBetweenMeansAWarningAndTheWhole)
{
  const vtkNew<vtkImageShiftScale> same;
  same->SetInputConnection(reader->GetOutputPort());
  run->SetInputConnection(same->GetOutputPort());
  run.expectWarning({"MemoryLimit", "read whole"});
  serial.update();
  expectSame(run.mesh(), serial.mesh());
}

TEST_F(Slabs, TooLowALimitIsAWarning)
{
  const vtkNew<vtkRTAnalyticSource> wide;
  wide->SetWholeExtent(-80, 80, -80, 80, 0, 40);
  run->SetInputConnection(wide->GetOutputPort());
  run->SetMemoryLimit(1);
  run.expectWarning({"too low", "MiB"});
  EXPECT_GT(run.mesh()->GetNumberOfCells(), 0);
}

TEST_F(Slabs, AFileThatIsCutShortIsAnError)
{
  std::filesystem::resize_file(name, std::filesystem::file_size(name) - 1);
  run.expectError({"volume.nrrd", "bytes"});
}

TEST_F(Slabs, CanBeAborted)
{
  const unsigned long tag = abortOnProgress();
  EXPECT_EQ(run.update()->GetNumberOfElements(vtkDataObject::CELL), 0);
  run->RemoveObserver(tag);
  run->SetAbortExecute(0);
  run->Modified();
  expectLikeSerial(run.update(), serial.update(), grid.volume());
}

} // namespace
} // namespace isodiamond
