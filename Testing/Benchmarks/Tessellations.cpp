#include "Core/Query/Hierarchy.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Table.h"
#include "Testing/Support/Scan.h"
#include "Testing/Support/TessellationErrors.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>
#include <vtkUnstructuredGridQuadricDecimation.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <iostream>

namespace isodiamond::benchmark
{
namespace
{

OwnedTetrahedra fieldOf(vtkUnstructuredGrid& grid, vtkDataArray& values)
{
  OwnedTetrahedra mesh;
  for (vtkIdType point = 0; point < grid.GetNumberOfPoints(); ++point)
  {
    const double* place = grid.GetPoint(point);
    mesh.add({place[0], place[1], place[2]}, values.GetTuple1(point));
  }
  const vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell)
  {
    grid.GetCellPoints(cell, corners);
    std::ranges::transform(*corners, std::back_inserter(mesh.tetrahedra),
                           [](vtkIdType point) { return static_cast<std::int32_t>(point); });
  }
  return mesh;
}

std::int64_t cellsIn(const Tetrahedra& mesh)
{
  return std::ssize(mesh.tetrahedra) / 4;
}

/// The median of the cells' circumradii over their shortest edges. A regular one has 0.61.
double shapeOf(const CellView& mesh)
{
  std::vector<double> ratios;
  for (std::size_t first = 0; first < mesh.cells.size(); first += 4)
  {
    const auto edge = [&](int i)
    { return mesh.point(mesh.cells[first + i]) - mesh.point(mesh.cells[first]); };
    const auto [a, b, c] = std::array{edge(1), edge(2), edge(3)};
    const double radius =
        length(cross(b, c) * dot(a, a) + cross(c, a) * dot(b, b) + cross(a, b) * dot(c, c)) /
        std::abs(2 * dot(a, cross(b, c)));
    ratios.push_back(
        radius / std::min({length(a), length(b), length(c), length(a - b), length(b - c), length(c - a)}));
  }
  std::ranges::sort(ratios);
  return ratios[ratios.size() / 2];
}

void compareWithPeer(const std::string& name, const char* array, const Arguments& arguments)
{
  const std::filesystem::path path = dataDirectory() / "tets" / (name + ".vtu");
  if (!std::filesystem::exists(path))
  {
    std::cout << "  " << name << ": skipped, there is no " << path << '\n';
    return;
  }
  const vtkNew<vtkXMLUnstructuredGridReader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  vtkUnstructuredGrid& grid = *reader->GetOutput();
  const OwnedTetrahedra input = fieldOf(grid, *grid.GetPointData()->GetArray(array));
  const Control control{arguments.threads, {}};
  Tessellation tessellation;
  const double building =
      secondsOf([&] { tessellation = valueOf(Tessellation::build(input.view(), control)); });
  Race race;
  race.add([&] { return valueOf(tessellation.extract({}, control)); });
  const double querying = race.run(arguments.runs)[0];
  const Tetrahedra ours = valueOf(tessellation.extract({}, control));

  const vtkNew<vtkUnstructuredGridQuadricDecimation> peer;
  peer->SetInputData(&grid);
  peer->SetScalarsName(array);
  peer->SetNumberOfTetsOutput(static_cast<int>(cellsIn(ours)));
  const double decimating = secondsOf([&] { peer->Update(); });
  vtkUnstructuredGrid& decimated = *peer->GetOutput();

  const OwnedTetrahedra full =
      meshOf(valueOf(tessellation.extract({.refinement = Refinement::FullResolution})), input);
  const TessellationErrors own = measureErrors(meshOf(ours, input), full);
  const TessellationErrors theirs =
      measureErrors(fieldOf(decimated, *decimated.GetPointData()->GetArray(0)), full);
  std::cout << "\n  " << name << ", " << array << ": " << grid.GetNumberOfCells() << " tetrahedra\n";
  printTable({{"", "ms", "tetrahedra", "field error", "domain error"},
              {"Building", decimal(1e3 * building, 0), "", "", ""},
              {"A query", decimal(1e3 * querying, 1), std::to_string(cellsIn(ours)),
               decimal(own.largestField(), 4), decimal(own.domain, 5)},
              {"vtkUnstructuredGridQuadricDecimation", decimal(1e3 * decimating, 0),
               std::to_string(decimated.GetNumberOfCells()), decimal(theirs.largestField(), 4),
               decimal(theirs.domain, 5)}},
             1);
  printAims({{{"our largest field error, over the peer's", own.largestField() / theirs.largestField(), false},
              1,
              {}},
             {{"building, over the peer's time", building / decimating, false}, 10, {}},
             {{"a query, times as fast as the peer", decimating / querying, true}, 5, {}},
             {{"bytes for each point",
               static_cast<double>(tessellation.bytes()) / static_cast<double>(input.values.size()), false},
              48,
              {}}},
            arguments.threads);
}

} // namespace

void studyTessellationPeer(const Study& study, const Arguments& arguments)
{
  std::cout << '\n' << study.name << ": at the default tolerances; building and the peer run once\n";
  compareWithPeer("bluntfin", "Density", arguments);
  if (!arguments.quick)
    compareWithPeer("lox_post", "StagnationEnergy", arguments);
}

void studyTessellationGrowth(const Study& study, const Arguments& arguments)
{
  std::cout << '\n' << study.name << ": one smooth field on ever finer meshes, run once\n";
  std::vector<Line> lines{{"tetrahedra", "building, s", "a query, ms"}};
  std::vector<Aim> aims;
  double before = 0;
  for (const std::int64_t side : {21, 45, 95})
  {
    if (arguments.quick && side == 95)
      break;
    const auto field = [step = 6.0 / static_cast<double>(side - 1)](Double3 p)
    { return std::sin(step * p.x) * std::cos(step * p.y) + std::sin(step * (p.z + p.x / 3)); };
    const OwnedTetrahedra input = tetrahedraOf(sampled({side, side, side}, field), 0.1);
    const Control control{arguments.threads, {}};
    Tessellation tessellation;
    const double building =
        secondsOf([&] { tessellation = valueOf(Tessellation::build(input.view(), control)); });
    const double querying = secondsOf([&] { valueOf(tessellation.extract({}, control)); });
    const std::string cells = std::to_string(input.tetrahedra.size() / 4);
    lines.push_back({cells, decimal(building, 1), decimal(1e3 * querying, 0)});
    const double count = static_cast<double>(input.tetrahedra.size()) / 4;
    const double rate = building / (count * std::log(count));
    if (before > 0)
      aims.push_back(
          {{"time over n log n, at " + cells + " over the size before", rate / before, false}, 1, {}});
    before = rate;
  }
  printTable(lines, 0);
  printAims(aims, arguments.threads);
}

void studyTessellationOfVolume(const Study& study, const Arguments& arguments)
{
  const vtkSmartPointer<vtkImageData> image = loadFor(study, {"neghip", 59.1});
  if (image == nullptr)
    return;
  const int* size = image->GetDimensions();
  Grid<float> grid({size[0], size[1], size[2]}, 0);
  for (std::size_t i = 0; i < grid.values.size(); ++i)
    grid.values[i] =
        static_cast<float>(image->GetPointData()->GetScalars()->GetTuple1(static_cast<vtkIdType>(i)));
  const OwnedTetrahedra input = tetrahedraOf(grid);
  const Control control{arguments.threads, {}};
  Tessellation tessellation;
  Hierarchy hierarchy(grid.volume());
  const double building =
      secondsOf([&] { tessellation = valueOf(Tessellation::build(input.view(), control)); });
  const double first = secondsOf([&] { valueOf(hierarchy.fieldMesh({}, control)); });
  printTable(
      {{"", "Multi Tessellation", "Diamond Mesh"},
       {"building, ms", decimal(1e3 * building, 0), decimal(1e3 * first, 0)},
       {"bytes for each point",
        decimal(static_cast<double>(tessellation.bytes()) / static_cast<double>(grid.values.size()), 1),
        decimal(static_cast<double>(hierarchy.tableBytes()) / static_cast<double>(grid.values.size()), 1)}},
      1);

  std::vector<Line> lines{{"query", "tolerance", "cells: MT", "diamonds", "shape: MT", "diamonds"}};
  for (const std::string kind : {"uniform", "box", "field value"})
    for (const double tolerance : {0.1, 0.01})
    {
      TessellationOptions options{.fieldTolerance = kind == "box" ? 1 : tolerance};
      if (kind == "box")
        options.region = Region{{16, 16, 16}, {32, 32, 32}, tolerance};
      if (kind == "field value")
        options.isovalues = {59.1};
      const OwnedTetrahedra ours = meshOf(valueOf(tessellation.extract(options, control)), input);
      const Solid solid = valueOf(hierarchy.fieldMesh({.fieldTolerance = options.fieldTolerance,
                                                       .isovalues = options.isovalues,
                                                       .layout = {},
                                                       .focus = {.region = options.region}},
                                                      control));
      lines.push_back({kind, decimal(tolerance, 2), std::to_string(ours.tetrahedra.size() / 4),
                       std::to_string(solid.tetrahedronCount()),
                       decimal(shapeOf({std::span<const double>(ours.points), ours.tetrahedra, 4}), 2),
                       decimal(shapeOf(cellsOf(solid)), 2)});
    }
  std::cout << '\n';
  printTable(lines, 1);
}

} // namespace isodiamond::benchmark
