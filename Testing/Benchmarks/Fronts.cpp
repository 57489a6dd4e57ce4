#include "Core/Model/Model.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Table.h"
#include "Testing/Support/Scan.h"

#include <iostream>

namespace isodiamond::benchmark
{
namespace
{

struct Subject
{
  const char* scan;
  double isovalue;
  ValueRange interval;
  bool large;
};

constexpr std::array subjects{
    Subject{"neghip", 59.1, {59.1, 124.1}, false}, Subject{"hydrogenAtom", 24.5, {24.5, 48.5}, false},
    Subject{"engine", 100.5, {55.5, 175.5}, true}, Subject{"bonsai", 45.5, {45.5, 86.5}, true}};
constexpr std::array tolerances{0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001, 0.0};

/// Hierarchy, RI and MI at one tolerance.
struct Figures
{
  std::array<double, 3> cells{};
  std::array<double, 3> fronts{};
  std::array<double, 3> seconds{};
};

/// `query(source, countFront)` gives a mesh. Counting the front is not timed.
template <class Query>
Figures measureSources(Hierarchy& hierarchy, const Model& relevant, const Model& minimal, int runs,
                       Query query)
{
  Figures figures;
  Race race;
  const auto add = [&](auto& source)
  {
    const std::size_t i = race.add([&] { return query(source, false); });
    const auto mesh = query(source, true);
    figures.fronts[i] = static_cast<double>(mesh.frontDiamonds);
    if constexpr (requires { mesh.tetrahedra; })
      figures.cells[i] = static_cast<double>(mesh.tetrahedronCount());
    else
      figures.cells[i] = static_cast<double>(mesh.triangleCount());
  };
  add(hierarchy);
  add(relevant);
  add(minimal);
  std::ranges::copy(race.run(runs), figures.seconds.begin());
  return figures;
}

std::vector<Figures> measureTolerances(const Volume& volume, const ModelSubject& subject,
                                       const Arguments& arguments)
{
  const Control control{arguments.threads, {}};
  Hierarchy hierarchy(volume);
  const Model relevant = valueOf(Model::build(hierarchy, ModelKind::Relevant, subject, control));
  const Model minimal = valueOf(Model::build(hierarchy, ModelKind::Minimal, subject, control));
  std::vector<Figures> all;
  for (const double tolerance : tolerances)
  {
    const auto surface = [&](auto& source, bool countFront)
    {
      const SurfaceOptions options{.isovalues = {subject.isovalue},
                                   .refinement = Refinement::FieldValue,
                                   .fieldTolerance = tolerance,
                                   .normals = false,
                                   .frontDiamonds = countFront};
      return valueOf(source.isosurface(options, control));
    };
    const auto solid = [&](auto& source, bool countFront)
    {
      const IntervalOptions options{.interval = subject.interval.value(),
                                    .refinement = Refinement::FieldValue,
                                    .fieldTolerance = tolerance,
                                    .layout = {.frontDiamonds = countFront}};
      return valueOf(source.intervalVolume(options, control));
    };
    all.push_back(subject.interval ? measureSources(hierarchy, relevant, minimal, arguments.runs, solid)
                                   : measureSources(hierarchy, relevant, minimal, arguments.runs, surface));
  }
  return all;
}

/// A line for each tolerance, of cells, fronts and times. `columns(line, figure, row)` adds the columns of
/// one.
template <class Columns>
void printFigures(Line heading, Columns columns)
{
  std::vector<Line> lines{std::move(heading)};
  for (std::size_t row = 0; row < tolerances.size(); ++row)
  {
    Line& line = lines.emplace_back(Line{decimal(100 * tolerances[row], 2)});
    for (const auto figure : {&Figures::cells, &Figures::fronts, &Figures::seconds})
      columns(line, figure, row);
  }
  printTable(lines, 0);
}

void printVolume(const std::vector<Figures>& all)
{
  printFigures({"tolerance %", "cells: Hierarchy", "RI", "MI", "front: Hierarchy", "RI", "MI",
                "ms: Hierarchy", "RI", "MI"},
               [&](Line& line, auto figure, std::size_t row)
               {
                 for (const double value : all[row].*figure)
                   line.push_back(figure == &Figures::seconds ? decimal(1e3 * value, 1) : decimal(value, 0));
               });
}

void printMeans(const std::vector<std::vector<Figures>>& volumes)
{
  printFigures({"tolerance %", "cells: RI", "MI", "front: RI", "MI", "time: RI", "MI"},
               [&](Line& line, auto figure, std::size_t row)
               {
                 for (const int model : {1, 2})
                 {
                   double sum = 0;
                   for (const std::vector<Figures>& all : volumes)
                     sum += (all[row].*figure)[model] / (all[row].*figure)[0];
                   line.push_back(decimal(sum / static_cast<double>(volumes.size()), 2));
                 }
               });
}

void studyFronts(const Study& study, const Arguments& arguments, bool intervals)
{
  std::vector<std::vector<Figures>> volumes;
  for (const Subject& subject : subjects)
  {
    if (subject.large && arguments.quick)
      continue;
    std::cout << '\n' << study.name << ": " << subject.scan;
    const std::optional<Scan> scan = findScan(subject.scan);
    if (!scan)
    {
      std::cout << " is skipped, " << dataDirectory() << " has no " << subject.scan << ".nrrd\n";
      continue;
    }
    ModelSubject modelled{subject.isovalue, {}, 0, ""};
    if (intervals)
    {
      modelled.interval = subject.interval;
      std::cout << " from " << subject.interval.low << " to " << subject.interval.high << '\n';
    }
    else
      std::cout << " at " << subject.isovalue << '\n';
    printVolume(volumes.emplace_back(measureTolerances(scan->volume(), modelled, arguments)));
  }
  if (volumes.empty())
    return;
  std::cout << '\n'
            << study.name << ": relative to Hierarchy, the mean of " << volumes.size() << " volumes\n";
  printMeans(volumes);
}

} // namespace

void studySurfaceFronts(const Study& study, const Arguments& arguments)
{
  studyFronts(study, arguments, false);
}

void studyIntervalFronts(const Study& study, const Arguments& arguments)
{
  studyFronts(study, arguments, true);
}

} // namespace isodiamond::benchmark
