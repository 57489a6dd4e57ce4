#include "Core/Pieces/PiecedVolume.h"
#include "Core/Query/Hierarchy.h"
#include "Core/Validation/Validator.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Memory.h"
#include "Testing/Benchmarks/Meshes.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Studies.h"
#include "Testing/Benchmarks/Table.h"
#include "Testing/Support/Processes.h"
#include "Testing/Support/ScratchFolder.h"

#include <vtkDiamondHierarchy.h>
#include <vtkIsodiamondScanReader.h>
#include <vtkNrrdReader.h>
#include <vtkPolyData.h>
#include <vtkSMPTools.h>

#include <sys/resource.h>

#include <fstream>
#include <iostream>
#include <sstream>
#include <vtkFloatArray.h>

namespace isodiamond::benchmark
{
namespace
{

constexpr int ballSide = 1400;
constexpr Double3 ballCentre{1360.3, 1361.2, 1359.6};
constexpr double ballRadius = 30;
constexpr double largeIsovalue = 127.5;

/// Bytes that fall from 255 to 0 across the surface where `depth(point)` is zero, within `reach` of a centre.
template <class Depth>
vtkSmartPointer<vtkImageData> imageOf(int side, Double3 centre, double reach, const Depth& depth)
{
  const vtkNew<vtkImageData> image;
  image->SetDimensions(side, side, side);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 1);
  auto* samples = static_cast<std::uint8_t*>(image->GetScalarPointer());

  const auto fill = [&](vtkIdType begin, vtkIdType end)
  {
    for (vtkIdType row = begin; row < end; ++row)
    {
      std::fill_n(samples + row * side, side, 0);
      Double3 point = Vector<vtkIdType>{0, row % side, row / side}.as<double>();
      for (int x = 0; x < side && std::hypot(point.y - centre.y, point.z - centre.z) < reach; point.x = ++x)
        samples[row * side + x] =
            static_cast<std::uint8_t>(std::clamp(128 + 40 * depth(point - centre), 0.0, 255.0));
    }
  };
  vtkSMPTools::For(0, vtkIdType{side} * side, fill);
  return image.Get();
}

vtkSmartPointer<vtkImageData> ball()
{
  return imageOf(ballSide, ballCentre, ballRadius + 4,
                 [](Double3 offset) { return ballRadius - length(offset); });
}

/// A ball with ripples that fills most of the volume, whatever its size.
vtkSmartPointer<vtkImageData> rippledBall(int side)
{
  const double unit = side / 64.0;
  return imageOf(side, Double3{side - 1.0, side - 1.0, side - 1.0} / 2, 32 * unit,
                 [unit](Double3 offset)
                 {
                   const Double3 p = offset / unit;
                   const double depth = 28 - length(p);
                   return unit * (std::abs(depth) < 4
                                      ? depth + 2 * std::sin(p.x) * std::sin(p.y) * std::sin(p.z)
                                      : depth);
                 });
}

/// What a fresh process reports.
struct Run
{
  double seconds = 0;
  double peakBytes = 0;
  double outputBytes = 0;
  std::int64_t triangles = 0;
  /// How far a point is from the ball at most, in voxels. Infinite unless the mesh is a valid sphere.
  double offBall = 0;
};

Run runFresh(const std::string& what, int threads)
{
  Run run;
  std::istringstream answer(
      askFreshProcess(std::string(largeFlag) + ' ' + std::to_string(threads) + ' ' + what));
  std::string offBall;
  answer >> run.seconds >> run.peakBytes >> run.outputBytes >> run.triangles >> offBall;
  run.offBall = std::stod(offBall);
  return run;
}

Line lineOf(const std::string& name, const Run& run)
{
  return {name, decimal(1e3 * run.seconds, 0), std::to_string(run.triangles),
          decimal(run.peakBytes / 1e6, 0)};
}

void writeNrrd(vtkImageData& image, const std::filesystem::path& path)
{
  std::ofstream file(path, std::ios::binary);
  file << "NRRD0004\ntype: unsigned char\ndimension: 3\nsizes: " << ballSide << ' ' << ballSide << ' '
       << ballSide << "\nspacings: 1 1 1\nencoding: raw\n\n";
  if (!file.write(static_cast<const char*>(image.GetScalarPointer()), image.GetNumberOfPoints()).flush())
    throw std::runtime_error("Cannot write 2.7 GB to " + path.string() + '.');
}

/// Into one buffer of about a slab's size, on one thread.
double secondsToRead(const std::filesystem::path& path)
{
  std::vector<char> slab(std::size_t{64} * ballSide * ballSide);
  std::ifstream file(path, std::ios::binary);
  return secondsOf(
      [&]
      {
        while (file.read(slab.data(), std::ssize(slab)))
          ;
      });
}

} // namespace

void printLargeRun(std::span<const std::string> arguments)
{
  if (arguments.size() != 2)
    throw std::invalid_argument(std::string(largeFlag) + " is for the benchmark's own use.");
  const vtkNew<vtkDiamondHierarchy> filter;
  filter->SetNumberOfThreads(std::stoi(arguments[0]));
  filter->SetValue(0, largeIsovalue);
  if (arguments[1] == "scan" || arguments[1] == "stock")
  {
    constexpr rlimit cap{rlim_t{2} << 30, rlim_t{2} << 30};
    if (setrlimit(RLIMIT_AS, &cap) != 0)
      throw std::runtime_error("Cannot cap the memory.");
    const auto connect = [&](const auto& reader)
    {
      reader->SetFileName(std::getenv("ISODIAMOND_LARGE_FILE"));
      filter->SetInputConnection(reader->GetOutputPort());
    };
    arguments[1] == "scan" ? connect(vtkNew<vtkIsodiamondScanReader>()) : connect(vtkNew<vtkNrrdReader>());
    filter->SetMemoryLimit(512);
  }
  else
    filter->SetInputData(arguments[1] == "ball" ? ball() : rippledBall(std::stoi(arguments[1])));

  const PeakMemory peak;
  const double seconds = secondsOf([&] { filter->Update(); });
  const std::int64_t peakBytes = peak.bytes();
  vtkPolyData* output = filter->GetOutput();
  const vtkSmartPointer<Indices> indices = indicesOf(*output);
  auto* points = vtkFloatArray::SafeDownCast(output->GetPoints()->GetData());
  const MeshView mesh{std::span<const float>(points->GetPointer(0), points->GetNumberOfValues()),
                      {indices->GetPointer(0), static_cast<std::size_t>(indices->GetNumberOfValues())}};
  const MeshReport report = validate(mesh);
  double offBall = report.valid() && report.components == 1 && report.eulerNumber == 2
                       ? 0
                       : std::numeric_limits<double>::infinity();
  for (std::size_t point = 0; point < mesh.pointCount(); ++point)
    offBall = std::max(offBall, std::abs(length(mesh.point(point) - ballCentre) - ballRadius));
  std::cout << seconds << ' ' << peakBytes << ' ' << 1024 * output->GetActualMemorySize() << ' '
            << report.triangles << ' ' << offBall << '\n';
}

void studyLargeBall(const Study& study, const Arguments& arguments)
{
  std::cout << '\n' << study.name << ": a ball in the far corner of " << ballSide << " cubed bytes\n";
  const Run inMemory = runFresh("ball", arguments.threads);
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "ball.nrrd";
  writeNrrd(*ball(), path);
  setenv("ISODIAMOND_LARGE_FILE", path.c_str(), 1);
  Run streamed = runFresh("scan", arguments.threads);
  double once = secondsToRead(path);
  for (int run = 1; run < std::min(arguments.runs, 3); ++run)
  {
    streamed.seconds = std::min(streamed.seconds, runFresh("scan", arguments.threads).seconds);
    once = std::min(once, secondsToRead(path));
  }

  printTable({{"", "ms", "Triangles", "Peak MB"},
              lineOf("In memory, beyond the volume", inMemory),
              lineOf("Streamed, capped at 2 GiB", streamed),
              lineOf("The same through vtkNrrdReader", runFresh("stock", arguments.threads)),
              {"Reading the file once", decimal(1e3 * once, 0), "", ""}},
             1);
  printAims(
      {{{"voxels off the ball, in memory", inMemory.offBall, false}, 0.1, {}},
       {{"voxels off the ball, streamed", streamed.offBall, false}, 0.1, {}},
       {{"memory beyond the volume and the output, over the volume's",
         (inMemory.peakBytes - inMemory.outputBytes) / std::pow(ballSide, 3), false},
        0.5,
        {}},
       {{"streamed time, over reading the file once", streamed.seconds / once, false}, 3, {}},
       {{"streamed memory, over the limit of 512 MiB", streamed.peakBytes / (512 << 20), false}, 1, {}}},
      arguments.threads);
}

void studyLargeGrowth(const Study& study, const Arguments& arguments)
{
  std::cout << '\n' << study.name << ": one rippled ball at three sizes\n";
  std::vector<Line> lines{{"Samples an axis", "ms", "Triangles", "Peak MB"}};
  std::vector<Run> runs;
  for (const int side : {256, 512, 1024})
  {
    Run& best = runs.emplace_back(runFresh(std::to_string(side), arguments.threads));
    for (int run = 1; run < std::min(arguments.runs, 3); ++run)
      best.seconds = std::min(best.seconds, runFresh(std::to_string(side), arguments.threads).seconds);
    lines.push_back(lineOf(std::to_string(side), best));
  }
  printTable(lines, 1);
  printAims({{{"growth of the time, for 64 times the samples", runs.back().seconds / runs[0].seconds, false},
              64,
              {}},
             {{"growth of the memory", runs.back().peakBytes / runs[0].peakBytes, false}, 64, {}}},
            arguments.threads);
}

void studyRanks(const Study& study, const Arguments& arguments)
{
  const vtkSmartPointer<vtkImageData> image = loadFor(study, {"ct_head_phantom", 1400.5});
  if (image == nullptr)
    return;
  const Volume volume = volumeOf(*image);
  SurfaceOptions options;
  options.isovalues = {1400.5};
  const Control oneThread{1, {}};
  const auto half = [&](const Team& team)
  {
    // ParaView cuts this volume across y.
    const std::int64_t middle = (volume.size[1] - 1) / 2;
    const SampleBox used{
        {0, team.rank * middle, 0},
        {volume.size[0], team.rank == 0 ? middle + 1 : volume.size[1] - middle, volume.size[2]}};
    const Piece piece{{{}, volume.size}, used, volume.components, {}, {}, {}, {}};
    valueOf(valueOf(PiecedVolume::ofPieces({volume.size, volume.frame, {}}, {piece}, team, oneThread))
                .isosurface(options, oneThread));
  };

  Race race;
  const std::size_t one = race.add([&] { return valueOf(Hierarchy(volume).isosurface(options, oneThread)); });
  const std::size_t two = race.addTimer([&] { return secondsOf([&] { inProcesses(2, half); }); });
  const std::vector<double> seconds = race.run(arguments.runs);
  printTable({{"", "ms"},
              {"One rank", decimal(1e3 * seconds[one], 1)},
              {"Two ranks", decimal(1e3 * seconds[two], 1)}},
             1);
  printAims({{{"times as fast on two ranks of one thread", seconds[one] / seconds[two], true}, 1.5, {}}},
            arguments.threads);
}

} // namespace isodiamond::benchmark
