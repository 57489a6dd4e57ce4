#include "Core/Model/ModelFile.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Draco.h"
#include "Testing/Benchmarks/Peers.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Table.h"
#include "Testing/Support/Scan.h"
#include "Testing/Support/ScratchFolder.h"

#include <cmath>
#include <iostream>

namespace isodiamond::benchmark
{
namespace
{

constexpr double isovalue = 100.5;
constexpr std::size_t previewTriangles = 100'000;

SurfaceOptions byDistance(double tolerance)
{
  SurfaceOptions options;
  options.isovalues = {isovalue};
  options.distanceTolerance = tolerance;
  options.normals = false;
  return options;
}

/// The largest distance tolerance that gives at least `triangles`.
double findDistance(const Model& model, std::size_t triangles)
{
  double fine = 0.01;
  double coarse = 100;
  for (int step = 0; step < 12; ++step)
  {
    const double middle = std::sqrt(fine * coarse);
    (valueOf(model.isosurface(byDistance(middle))).triangleCount() >= triangles ? fine : coarse) = middle;
  }
  return fine;
}

double megabytes(std::size_t bytes)
{
  return 1e-6 * static_cast<double>(bytes);
}

} // namespace

void studyEngineModel(const Study& study, const Arguments& arguments)
{
  const Task task{.image = loadImage({"engine", isovalue}), .options = byDistance(0.5), .interval = {}};
  if (task.image == nullptr)
  {
    std::cout << '\n' << study.name << ": skipped, " << dataDirectory() << " has no engine.nrrd\n";
    return;
  }
  const Volume volume = volumeOf(*task.image);
  const Control control{arguments.threads, {}};
  const auto build = [&](ModelKind kind)
  {
    Hierarchy hierarchy(volume);
    return valueOf(Model::build(hierarchy, kind, {isovalue, {}, 0, "density"}, control));
  };
  const Model relevant = build(ModelKind::Relevant);
  const Model minimal = build(ModelKind::Minimal);
  const ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "engine.isod";
  const std::size_t fileBytes = valueOf(saveModel(minimal, path, control));
  const SurfaceOptions preview = byDistance(findDistance(minimal, previewTriangles));
  const Mesh contour = flyingEdges.prepare(task)();
  vtkPolyData& contourMesh = *vtkPolyData::SafeDownCast(contour);
  const std::vector<char> draco = encodeWithDraco(contourMesh);

  const auto open = [&] { return valueOf(ModelFile::open(path, control)); };
  const auto openPreview = [&] { return valueOf(open().isosurface(preview, control)); };
  const auto firstQuery = [&] { return valueOf(Hierarchy(volume).isosurface(task.options, control)); };
  const auto queryOf = [&](const Model& model) { return valueOf(model.isosurface(task.options, control)); };

  Race race;
  std::vector<Line> lines{{"", "ms", "triangles", "MB"}};
  const auto add = [&](const std::string& name, auto call, std::size_t triangles, std::size_t bytes)
  {
    lines.push_back({name, "", triangles > 0 ? std::to_string(triangles) : "",
                     bytes > 0 ? decimal(megabytes(bytes), 3) : ""});
    return race.add(call);
  };
  // clang-format off
  add("Building RI", [&] { return build(ModelKind::Relevant); }, 0, relevant.bytes());
  const std::size_t building = add("Building MI", [&] { return build(ModelKind::Minimal); }, 0, minimal.bytes());
  const std::size_t writing = add("Writing the file", [&] { return valueOf(saveModel(minimal, path, control)); }, 0, fileBytes);
  const std::size_t reading = add("Reading all of it", [&] { return valueOf(open().model(control)); }, 0, 0);
  const std::size_t opening = add("Opening it at Distance " + decimal(preview.distanceTolerance, 2),
                                  openPreview, openPreview().triangleCount(), 0);
  const std::size_t contouring = add("Flying Edges", [&] { return flyingEdges.prepare(task)(); }, contour->GetNumberOfCells(), 0);
  const std::size_t encoding = add("Draco, encoding Flying Edges' mesh", [&] { return encodeWithDraco(contourMesh); }, 0, draco.size());
  const std::size_t decoding = add("Draco, decoding it",
                                   [&] { return decodeWithDraco(draco); }, contour->GetNumberOfCells(), 0);
  const std::size_t first = add("Hierarchy, first query at Distance 0.5", firstQuery, firstQuery().triangleCount(), 0);
  add("RI at Distance 0.5", [&] { return queryOf(relevant); }, queryOf(relevant).triangleCount(), 0);
  const std::size_t again = add("MI at Distance 0.5",
                                [&] { return queryOf(minimal); }, queryOf(minimal).triangleCount(), 0);
  // clang-format on
  const std::vector<double> seconds = race.run(arguments.runs);
  for (std::size_t i = 0; i < seconds.size(); ++i)
    lines[i + 1][1] = decimal(1e3 * seconds[i], 1);

  const ModelCounts& counts = minimal.counts();
  std::cout << '\n'
            << study.name << ": engine at " << isovalue << "; Draco " << dracoVersion() << " with "
            << dracoBits << " bits a coordinate\n  Diamonds: " << counts.activeDiamonds << " active, "
            << counts.relevantDiamonds << " relevant, " << counts.creationDiamonds
            << " creation. Isovertices: " << counts.isovertices << ".\n";
  printTable(lines, 1);
  printAims(
      {{{"MB of RI", megabytes(relevant.bytes()), false}, 12, 6},
       {{"MB of MI", megabytes(minimal.bytes()), false}, 8.2, 4.1},
       {{"MB of the file", megabytes(fileBytes), false}, 0.69, megabytes(draco.size())},
       {{"building MI, over Flying Edges' time", seconds[building] / seconds[contouring], false}, 50, {}},
       {{"writing, over Draco's time", seconds[writing] / seconds[encoding], false}, 1, {}},
       {{"reading all of it, over Draco's time", seconds[reading] / seconds[decoding], false}, 4, {}},
       {{"opening, times as fast as Draco", seconds[decoding] / seconds[opening], true}, 1, {}},
       {{"MI, times as fast as Hierarchy's first query", seconds[first] / seconds[again], true}, 3, {}}},
      arguments.threads);
}

} // namespace isodiamond::benchmark
