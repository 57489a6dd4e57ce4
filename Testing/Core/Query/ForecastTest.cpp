#include "Core/Query/Forecast/Forecast.h"
#include "Core/Isopoint/Isopoints.h"
#include "Core/Pieces/PiecedVolume.h"
#include "Core/Progressive/Refiner.h"
#include "Testing/Core/Oracles/SystemCalls.h"
#include "Testing/Support/Fields.h"
#include "Testing/Support/MemoryCap.h"
#include "Testing/Support/Processes.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

using Words = std::vector<std::string>;

/// A refusal by the forecast, which has some words and lacks others.
template <class Value>
void expectRefused(const Result<Value>& result, const Words& with, const Words& without = {})
{
  ASSERT_EQ(result.status, Status::OutOfMemory);
  EXPECT_TRUE(result.message.starts_with("Not enough memory: this would take")) << result.message;
  EXPECT_TRUE(result.message.ends_with("or subsample the input.")) << result.message;
  for (const std::string& word : with)
    EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
  for (const std::string& word : without)
    EXPECT_EQ(result.message.find(word), std::string::npos) << result.message;
}

template <class Value>
void expectOk(const Result<Value>& result)
{
  EXPECT_TRUE(result.ok()) << result.message;
}

/// The machine only says that it has little memory, so these run under the sanitizers too.
class LittleMemory : public ::testing::Test
{
protected:
  static constexpr std::int64_t side = 129;

  void leave(int megabytes)
  {
    system_.files = {{"/proc/meminfo", "MemAvailable: " + std::to_string(megabytes * 1000) + " kB\n"}};
  }

  [[nodiscard]] Piece layers(std::int64_t first, std::int64_t count) const
  {
    Piece piece;
    piece.box = {{0, 0, first}, {side, side, count}};
    piece.components = {Samples::of(&noise_.values[noise_.index(0, 0, first)])};
    return piece;
  }

  PiecedVolume inSlabs()
  {
    const auto read = [this](const SampleBox& box)
    {
      ++reads_;
      return layers(box.first[2], box.size[2]);
    };
    return PiecedVolume::ofSlabs({noise_.size, {}, {}}, {read, sizeof(float)}, 0).value;
  }

  SystemCalls system_;
  /// Its tables take 115 MB, and its mesh 320 MB.
  Grid<float> noise_ = noiseField({side, side, side}, 1);
  Hierarchy hierarchy_{noise_.volume()};
  SurfaceOptions options_{{0}};
  int reads_ = 0;
};

TEST_F(LittleMemory, RefusesEachRefinementBeforeItsTablesAreBuilt)
{
  leave(200);
  expectRefused(
      hierarchy_.isosurface(options_),
      {"11 million triangles", "MB is available on this machine", "DistanceTolerance", "MaximumCells"},
      {"MinimumComponentSize", "Decimate"});
  options_.refinement = Refinement::FullResolution;
  expectRefused(hierarchy_.isosurface(options_), {"15 million triangles", "Full Resolution"});
  options_.refinement = Refinement::FieldValue;
  expectRefused(hierarchy_.isosurface(options_), {"FieldTolerance"});
  options_.refinement = Refinement::View;
  options_.focus.camera = {{64, 64, 400}, {64, 64, 64}};
  expectRefused(hierarchy_.isosurface(options_), {"PixelTolerance"});
  EXPECT_LT(hierarchy_.tableBytes(), noise_.values.size() / 4);
}

TEST_F(LittleMemory, RefusesEachKindOfQuery)
{
  leave(60);
  IntervalOptions interval;
  interval.interval = {0, 0.5};
  expectRefused(hierarchy_.intervalVolume(interval), {"tetrahedra"});
  expectRefused(hierarchy_.fieldMesh({}), {"tetrahedra", "FieldTolerance"});
  expectRefused(Model::build(hierarchy_, ModelKind::Minimal, {}), {}, {"Tolerance", "MaximumCells"});
  expectRefused(Isopoints(hierarchy_).isosurface(options_), {"triangles"}, {"MinimumComponentSize"});
  Refiner refiner(hierarchy_);
  refiner.aim(options_);
  expectRefused(refiner.step(0), {"Field Value"});
  const Grid<float> image = noiseField({1500, 1, 1500}, 1);
  expectRefused(Hierarchy(image.volume()).isosurface(options_), {"lines"});
}

TEST_F(LittleMemory, AdvisesOnlyWhatHelps)
{
  leave(60);
  expectRefused(hierarchy_.isosurface(options_), {"Field Value"}, {"Tolerance"});
  leave(200);
  options_.preserveTopology = true;
  expectRefused(hierarchy_.isosurface(options_), {"topology"}, {"Tolerance", "MaximumCells"});
  options_.preserveTopology = false;
  options_.decimate = true;
  options_.budget.maximumCells = 1000;
  expectRefused(hierarchy_.isosurface(options_), {"before decimation", "turn off Decimate"});
}

TEST_F(LittleMemory, AdvisesToRemoveSpecks)
{
  Grid<float> specks(noise_.size, -1);
  scatter(specks, 1, 0.08, 1);
  Hierarchy hierarchy(specks.volume());
  options_.preserveTopology = true;
  leave(50);
  expectRefused(hierarchy.isosurface(options_), {"MinimumComponentSize to 64"});
  options_.minimumComponentSize = 64;
  expectOk(hierarchy.isosurface(options_));
}

TEST_F(LittleMemory, LetsThroughWhatFits)
{
  leave(50);
  const Grid<float> smooth = smoothField(noise_.size, 1, 40);
  expectOk(Hierarchy(smooth.volume()).isosurface(options_));
  expectOk(Hierarchy(smooth.volume()).fieldMesh({}));

  SurfaceOptions inRegion = options_;
  inRegion.refinement = Refinement::FieldValue;
  inRegion.fieldTolerance = 1;
  inRegion.focus.region = Region{{0, 0, 0}, {20, 20, 20}};
  expectOk(hierarchy_.isosurface(inRegion));

  Grid<float> masked = noise_;
  std::fill(masked.values.begin() + masked.index(0, 0, 5), masked.values.end(),
            std::numeric_limits<float>::quiet_NaN());
  expectOk(Hierarchy(masked.volume()).isosurface(options_));
}

TEST_F(LittleMemory, LetsThroughABudgetWhoseTablesFitOrAreBuilt)
{
  options_.budget.maximumCells = 1000;
  leave(130);
  expectOk(hierarchy_.isosurface(options_));
  leave(40);
  expectOk(hierarchy_.isosurface(options_));
}

TEST_F(LittleMemory, RefusesProcessesThatFitOnlyAloneOnTheirMachine)
{
  leave(200);
  inProcesses(4,
              [&](const Team& team)
              {
                PiecedVolume volume =
                    PiecedVolume::ofPieces({noise_.size, {}, {}}, {layers(32 * team.rank, 33)}, team).value;
                expectRefused(volume.isosurface(options_, {1, {}}), {"11 million triangles"});
                expectRefused(volume.model(ModelKind::Minimal, {}, {1, {}}), {});
              });
}

TEST_F(LittleMemory, RefusesSlabsBeforeAllAreRead)
{
  leave(200);
  expectRefused(inSlabs().isosurface(options_), {"at least"});
  EXPECT_LT(reads_, 6);
  std::fill_n(noise_.values.begin(), noise_.index(0, 0, 40), -1);
  expectRefused(inSlabs().isosurface(options_), {"at least"});
}

TEST_F(LittleMemory, TrialsNeedNoRangeThatTheQueryDoesNot)
{
  leave(200);
  options_.refinement = Refinement::FullResolution;
  options_.preserveTopology = true;
  options_.topology = {Saturation::Optimal, SimplificationWeight::IntervalSize, 0.1};
  expectRefused(inSlabs().isosurface(options_), {"Full Resolution"});
}

TEST_F(LittleMemory, DoesNotJudgeAllSlabsByTheFirst)
{
  leave(100);
  std::fill(noise_.values.begin() + noise_.index(0, 0, 8), noise_.values.end(), -1);
  expectOk(inSlabs().isosurface(options_));
}

TEST_F(LittleMemory, UnderACapTheAdvisedBudgetFits)
{
  // No memory that earlier tests have freed can hold this mesh.
  const Grid<float> noise = noiseField({257, 257, 257}, 1);
  Hierarchy hierarchy(noise.volume());
  const MemoryCap cap(rlim_t{96} << 20);
  if (!cap.isSet())
    GTEST_SKIP() << "There is no memory cap here.";
  options_.refinement = Refinement::FieldValue;
  const Result<Surface> refused = hierarchy.isosurface(options_, {1, {}});
  const std::string advice = "MaximumCells to ";
  expectRefused(refused, {"ulimit -v", advice});
  options_.budget.maximumCells =
      std::stoll(refused.message.substr(refused.message.find(advice) + advice.size()));
  EXPECT_GT(options_.budget.maximumCells, 500'000);
  expectOk(hierarchy.isosurface(options_, {1, {}}));
}

TEST(Forecast, IsNearTheCellsAndTheBytesOfTheMesh)
{
  constexpr GridSize size{100, 70, 90};
  Grid<float> partNoise = smoothField(size, 1, 30);
  const Grid<float> noise = noiseField(size, 1);
  std::copy_n(noise.values.begin(), noise.index(0, 0, 15), partNoise.values.begin());
  for (const Grid<float>& grid : {partNoise, smoothField(size, 1, 5)})
    for (const Refinement refinement :
         {Refinement::Distance, Refinement::FieldValue, Refinement::FullResolution})
    {
      const SurfaceOptions options{{0, 0.3}, refinement};
      Hierarchy hierarchy(grid.volume());
      const auto forecast = [&](Job& job)
      {
        const Field& field = hierarchy.tables().field(job);
        const Workload workload =
            workloadOf(options, Plan(options, field.domain(), field.space()), field.domain());
        const Forecast made(hierarchy.tables(), workload, job);
        // A room that leaves it in doubt, so that it tries all its blocks.
        return std::pair{made.estimate(made.estimate(0, job).need.bytes() * 0.87, job).need, made.bound(0)};
      };
      const auto [need, bound] = Job::run<std::pair<Need, double>>({}, forecast).value;
      const Surface surface = hierarchy.isosurface(options).value;
      const auto arrays = static_cast<double>(surface.triangles.bytes() + 2 * surface.normals.bytes());
      EXPECT_NEAR(need.cells / static_cast<double>(surface.cellCount()), 1, 0.15);
      EXPECT_NEAR(need.mesh / arrays, 1, 0.15);
      if (refinement == Refinement::Distance)
      {
        EXPECT_NEAR(need.tables / static_cast<double>(hierarchy.tableBytes()), 1, 0.2);
      }
      EXPECT_GT(bound, need.bytes());
    }
}

TEST(Forecast, CountsTheCellsOfThinUnevenAndHoledVolumesAndImages)
{
  for (const GridSize size : {GridSize{2, 3, 30}, {30, 31, 2}, {1, 90, 70}, {90, 1, 3}, {25, 30, 19}})
  {
    SCOPED_TRACE(::testing::PrintToString(size));
    Grid<float> grid = noiseField(size, 1);
    scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.01, 2);
    Frame frame;
    for (int i = 0; i < size[2]; ++i)
      frame.coordinates[2].push_back(i + 0.01 * i * i);
    Hierarchy hierarchy(grid.volume(frame));
    const auto expectCells = [&](const auto& options, std::size_t cells)
    {
      const auto forecast = [&](Job& job)
      {
        const Field& field = hierarchy.tables().field(job);
        const Workload workload =
            workloadOf(options, Plan(options, field.domain(), field.space()), field.domain());
        return Forecast(hierarchy.tables(), workload, job).estimate(0, job).need.cells;
      };
      EXPECT_NEAR(Job::run<double>({}, forecast).value / static_cast<double>(cells), 1, 0.05);
    };
    const SurfaceOptions surface{{0}};
    IntervalOptions interval;
    interval.interval = {0, 0.5};
    expectCells(surface, hierarchy.isosurface(surface).value.cellCount());
    expectCells(interval, hierarchy.intervalVolume(interval).value.cellCount());
    expectCells(FieldMeshOptions{}, hierarchy.fieldMesh({}).value.cellCount());
  }
}

} // namespace
} // namespace isodiamond
