#include "Core/Isopoint/Isopoints.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Peers.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Table.h"

#include <iostream>

namespace isodiamond::benchmark
{
namespace
{

SurfaceOptions byDistance(double isovalue, double tolerance)
{
  SurfaceOptions options;
  options.isovalues = {isovalue};
  options.distanceTolerance = tolerance;
  options.normals = false;
  return options;
}

} // namespace

void studyIsopoints(const Study& study, const Arguments& arguments)
{
  Task task{.image = loadFor(study, {"engine", 100.5}),
            .options = byDistance(100.5, 0.5),
            .interval = {},
            .threads = arguments.threads};
  if (task.image == nullptr)
    return;
  const Volume volume = volumeOf(*task.image);
  const Control control{arguments.threads, {}};
  Hierarchy hierarchy(volume);
  Isopoints kept(hierarchy);
  const auto query = [&](const SurfaceOptions& options)
  { return valueOf(kept.isosurface(options, {}, control)); };
  task.triangles = static_cast<std::int64_t>(query(task.options).triangleCount());

  Race race;
  const std::size_t first = race.add(
      [&]
      {
        Hierarchy fresh(volume);
        return valueOf(Isopoints(fresh).isosurface(task.options, {}, control));
      });
  race.add([&] { return query(byDistance(100.5, 1)); });
  const std::size_t again = race.add([&] { return query(task.options); });
  const std::size_t reduced = race.addTimer([&] { return timeQuery(meshoptimizer, task); });
  const std::size_t contour = race.addTimer([&] { return timeQuery(flyingEdges, task); });
  const std::vector<double> seconds = race.run(arguments.runs);

  const auto line = [&](const std::string& name, std::size_t call) {
    return Line{name, decimal(1e3 * seconds[call], 1)};
  };
  const IsopointCounts counts = kept.counts();
  std::cout << "  " << task.triangles << " triangles, from " << counts.finestVertices
            << " finest vertices.\n";
  printTable({{"", "ms"},
              line("Building and extracting", first),
              line("A new tolerance", again),
              line("Flying Edges + meshoptimizer", reduced),
              line("Flying Edges", contour)},
             1);
  printAims(
      {{{"times as fast as Flying Edges + meshoptimizer", seconds[reduced] / seconds[first], true}, 3, {}},
       {{"a new tolerance, over Flying Edges' time", seconds[again] / seconds[contour], false}, 1, {}},
       {{"bytes for each finest vertex",
         static_cast<double>(counts.bytes) / static_cast<double>(counts.finestVertices), false},
        48,
        {}}},
      arguments.threads);
}

void studyEdits(const Study& study, const Arguments& arguments)
{
  const vtkSmartPointer<vtkImageData> image = loadFor(study, {"bonsai", 45.5, 512});
  if (image == nullptr)
    return;
  const Control control{arguments.threads, {}};
  const SurfaceOptions options = byDistance(45.5, 0.5);
  Hierarchy hierarchy(volumeOf(*image));
  Isopoints kept(hierarchy);
  const Surface whole = valueOf(kept.isosurface(options, {}, control));
  // Around a point of the surface. It holds 60,000 cells.
  const auto& points = std::get<Buffer<float>>(whole.points);
  const std::size_t middle = 3 * (whole.pointCount() / 2);
  const std::array edit{
      Edit{Edit::Operation::Subtraction,
           Sphere{Float3{points[middle], points[middle + 1], points[middle + 2]}.as<double>(),
                  24.3 * voxelOf(*image)}}};

  Race race;
  IsopointCounts counts;
  const std::size_t rebuild =
      race.add([&] { return valueOf(Isopoints(hierarchy).isosurface(options, edit, control)); });
  const std::size_t editing = race.add(
      [&]
      {
        Surface surface = valueOf(kept.isosurface(options, edit, control));
        counts = kept.counts();
        return surface;
      });
  const std::size_t undoing = race.add([&] { return valueOf(kept.isosurface(options, {}, control)); });
  const std::vector<double> seconds = race.run(arguments.runs);
  std::cout << "  " << whole.triangleCount() << " triangles. Of " << counts.bricks
            << " bricks, the edit builds " << counts.bricksBuilt << " and meshes " << counts.bricksMeshed
            << ".\n";
  printTable({{"", "ms"},
              {"A rebuild", decimal(1e3 * seconds[rebuild], 1)},
              {"The edit", decimal(1e3 * seconds[editing], 1)},
              {"Undoing it", decimal(1e3 * seconds[undoing], 1)}},
             1);
  printAims({{{"the edit, over a rebuild's time", seconds[editing] / seconds[rebuild], false}, 0.1, {}}},
            arguments.threads);
}

} // namespace isodiamond::benchmark
