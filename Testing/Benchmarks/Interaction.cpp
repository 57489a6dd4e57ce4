#include "Core/Progressive/Refiner.h"
#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Race.h"
#include "Testing/Benchmarks/Table.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace isodiamond::benchmark
{
namespace
{

constexpr double bonsaiIsovalue = 45.5;

SurfaceOptions at(double value)
{
  SurfaceOptions options;
  options.isovalues = {value};
  return options;
}

/// It has all the volume in view.
Camera orbiting(vtkImageData& image, double degrees)
{
  const double* middle = image.GetCenter();
  const Double3 centre{middle[0], middle[1], middle[2]};
  const double angle = (20 + degrees) * std::numbers::pi / 180;
  return {centre + Double3{std::sin(angle), 0.2, std::cos(angle)} * (1.9 * image.GetLength()), centre};
}

double medianOf(std::vector<double> values)
{
  std::ranges::sort(values);
  return values[values.size() / 2];
}

} // namespace

void studyBudgets(const Study& study, const Arguments& arguments)
{
  const vtkSmartPointer<vtkImageData> image = loadFor(study, {"bonsai", bonsaiIsovalue, 512});
  if (image == nullptr)
    return;
  const Control control{arguments.threads, {}};
  Hierarchy hierarchy(volumeOf(*image));
  std::vector<Line> lines{{"budget", "ms: least", "median", "most", "triangles: median", "with a bound"}};
  std::vector<Aim> aims;
  for (const Budget budget : {Budget{0, 30}, Budget{0, 100}, Budget{0, 1000}, Budget{100'000, 0}})
  {
    std::vector<double> times;
    std::vector<double> triangles;
    int proven = 0;
    // The first is not counted, since it builds the volume's tables.
    for (int turn = -1; turn < 2 * arguments.runs; ++turn)
    {
      SurfaceOptions options = at(bonsaiIsovalue + 2 * (turn % 20));
      options.distanceTolerance = 0.1;
      options.budget = budget;
      Surface surface;
      const double seconds = secondsOf([&] { surface = valueOf(hierarchy.isosurface(options, control)); });
      if (turn < 0)
        continue;
      times.push_back(1e3 * seconds);
      triangles.push_back(static_cast<double>(surface.triangleCount()));
      proven += int{!std::isnan(surface.distanceBound)};
    }
    const auto [least, most] = std::ranges::minmax(times);
    const std::string name = budget.maximumCells > 0 ? std::to_string(budget.maximumCells) + " cells"
                                                     : decimal(budget.milliseconds, 0) + " ms";
    lines.push_back({name, decimal(least, 1), decimal(medianOf(times), 1), decimal(most, 1),
                     decimal(medianOf(triangles), 0),
                     std::to_string(proven) + " of " + std::to_string(times.size())});
    if (aims.empty())
      aims = {{{"the slowest, over 30 ms", most / budget.milliseconds, false}, 1.5, {}},
              {{"the quickest, over 30 ms", least / budget.milliseconds, true}, 0.5, {}}};
  }
  printTable(lines, 1);
  printAims(aims, arguments.threads);
}

void studyCamera(const Study& study, const Arguments& arguments)
{
  const vtkSmartPointer<vtkImageData> image = loadFor(study, {"bonsai", bonsaiIsovalue, 512});
  if (image == nullptr)
    return;
  const Control control{arguments.threads, {}};
  Hierarchy hierarchy(volumeOf(*image));
  Refiner refiner(hierarchy);
  Refiner keeping(hierarchy);
  SurfaceOptions options = at(bonsaiIsovalue);
  options.refinement = Refinement::View;
  Surface followed;
  Surface kept;
  Surface fresh;
  const auto settle = [&](Refiner& one, bool topology)
  {
    SurfaceOptions aim = options;
    aim.preserveTopology = topology;
    one.aim(aim);
    while (!valueOf(one.step(10, control)))
      ;
    return valueOf(one.surface(control));
  };
  const auto follow = [&] { followed = settle(refiner, false); };
  const auto keep = [&] { kept = settle(keeping, true); };
  const auto query = [&] { fresh = valueOf(hierarchy.isosurface(options, control)); };

  options.focus.camera = orbiting(*image, 0);
  const double withTables = secondsOf(query);
  const double settling = secondsOf(follow);
  keep();
  // A mean, since the refiner merges only now and then.
  const int turns = 6 * arguments.runs;
  std::vector<double> turning;
  std::vector<double> withTopology;
  std::vector<double> querying;
  double largestRatio = 0;
  for (int degrees = 1; degrees <= turns; ++degrees)
  {
    options.focus.camera = orbiting(*image, degrees);
    followed = {};
    kept = {};
    fresh = {};
    turning.push_back(secondsOf(follow));
    withTopology.push_back(secondsOf(keep));
    querying.push_back(secondsOf(query));
    largestRatio = std::max(largestRatio, static_cast<double>(followed.triangleCount()) /
                                              static_cast<double>(fresh.triangleCount()));
  }
  const auto meanOf = [&](const std::vector<double>& times)
  { return std::reduce(times.begin(), times.end()) / turns; };
  printTable({{"", "ms", "triangles"},
              {"The first query, with the isovalue's tables", decimal(1e3 * withTables, 1), ""},
              {"A fresh query without them, mean", decimal(1e3 * meanOf(querying), 1),
               std::to_string(fresh.triangleCount())},
              {"The refiner, until it first settles", decimal(1e3 * settling, 1), ""},
              {"A turn by one degree, mean of " + std::to_string(turns), decimal(1e3 * meanOf(turning), 1),
               std::to_string(followed.triangleCount())},
              {"The same with the topology kept", decimal(1e3 * meanOf(withTopology), 1),
               std::to_string(kept.triangleCount())},
              {"The slowest turn", decimal(1e3 * std::ranges::max(turning), 1), ""}},
             1);
  printAims(
      {{{"a turn's time, over a fresh query's", meanOf(turning) / meanOf(querying), false}, 1.0 / 3, {}},
       {{"a turn with the topology kept, over one without", meanOf(withTopology) / meanOf(turning), false},
        1.25,
        {}},
       {{"its triangles, likewise, at most", largestRatio, false}, 1.15, {}}},
      arguments.threads);
}

} // namespace isodiamond::benchmark
