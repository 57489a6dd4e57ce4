#include "Testing/Benchmarks/Report.h"

#include "Testing/Benchmarks/Peers.h"
#include "Testing/Benchmarks/Table.h"

#include <meshoptimizer.h>
#include <vtkVersion.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <numeric>
#include <thread>

namespace isodiamond::benchmark
{
namespace
{

std::string processorName()
{
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line);)
    if (const std::size_t colon = line.find(": ");
        line.starts_with("model name") && colon != std::string::npos)
      return line.substr(colon + 2);
  return "Unknown processor";
}

void printRefinement(const SurfaceOptions& options)
{
  if (options.refinement == Refinement::Distance)
    std::cout << "Distance " << options.distanceTolerance;
  else if (options.refinement == Refinement::Contour)
    std::cout << "Contour " << options.distanceTolerance;
  else if (options.refinement == Refinement::FieldValue)
    std::cout << "Field Value " << options.fieldTolerance;
  else
    std::cout << "Full Resolution";
  std::cout << (options.preserveTopology ? ", topology kept" : "") << (options.decimate ? ", decimated" : "");
}

void printTetrahedra(const CellReport& report)
{
  std::cout << "  Our mesh " << (report.valid() ? "is valid" : "is NOT VALID: " + report.description())
            << ". Its dihedral angles run from " << decimal(report.smallestAngle, 3) << " to "
            << decimal(report.largestAngle, 3) << " degrees:\n";
  const double total = std::accumulate(report.angleCounts.begin(), report.angleCounts.end(), 0.0);
  std::vector<Line> lines{{"from"}, {"%"}};
  for (std::size_t i = 0; i < report.angleCounts.size(); ++i)
  {
    lines[0].push_back(std::to_string(10 * i));
    lines[1].push_back(decimal(100 * static_cast<double>(report.angleCounts[i]) / total, 1));
  }
  printTable(lines, 1);
}

Outcome outcomeOf(const Comparison& comparison, const Measurement& measurement)
{
  if (comparison.figure == Figure::TableBytes)
    return {"table bytes a sample", measurement.tableBytesPerSample, false};
  if (comparison.figure == Figure::SerialShare)
    return {"% of the work outside parallel loops",
            measurement.serialShare ? std::optional(100 * *measurement.serialShare) : std::nullopt, false};

  const Row& subject = measurement.rows.front();
  const Row& other = *std::ranges::find(measurement.rows, comparison.other, &Row::contender);
  const std::string name(other.contender->name);
  const double speed = other.seconds / subject.seconds;
  const auto ratio = [](std::int64_t a, std::int64_t b)
  { return static_cast<double>(a) / static_cast<double>(b); };
  if (comparison.figure == Figure::Speed)
    return {"times as fast as " + name, speed, true};
  if (comparison.figure == Figure::TriangleRate)
    return {"times the triangles a second of " + name, speed * ratio(subject.cells, other.cells), true};
  if (comparison.figure == Figure::Time)
    return {"times the time of " + name, 1 / speed, false};

  Outcome memory{"times the memory of " + name, std::nullopt, false};
  if (subject.peakBytes && other.peakBytes)
    memory.value = ratio(*subject.peakBytes, *other.peakBytes);
  return memory;
}

} // namespace

void printPreamble(const Arguments& arguments)
{
  std::cout << processorName() << ", " << std::thread::hardware_concurrency() << " hardware threads. VTK "
            << vtkVersion::GetVTKVersion() << ", meshoptimizer " << MESHOPTIMIZER_VERSION / 1000 << '.'
            << MESHOPTIMIZER_VERSION % 1000 / 10 << ".\n"
            << "Threads: " << arguments.threads
            << " (the reducing peers use only one, unless in slabs). Times: best of " << arguments.runs
            << " (of at most " << quadricDecimation.mostRuns
            << " for vtkQuadricDecimation),\nfrom vtkImageData to mesh, no point arrays but an interval's "
               "scalars.\n";
  if (!arguments.quick)
    std::cout
        << "Distance: the largest, both ways, in voxels. Ours is measured against our full surface, and a\n"
           "peer's against its own unreduced Flying Edges mesh. Peak MB: beyond the volume.\n";
#ifndef __OPTIMIZE__
  std::cout << "This build is not optimised, so its times mean nothing.\n";
#endif
  std::cout << std::flush;
}

void printRows(const Measurement& measurement)
{
  const Job& job = *measurement.job;
  std::cout << '\n'
            << job.name << ": " << job.input.scan << ", " << measurement.size[0] << " x "
            << measurement.size[1] << " x " << measurement.size[2] << ", at " << job.input.isovalue;
  if (job.upperEnd)
    std::cout << " to " << *job.upperEnd;
  std::cout << ", ";
  printRefinement(measurement.options);
  std::cout << "; VTK's threads: " << measurement.backend << '\n';

  std::vector<Line> lines{{"", "ms", job.upperEnd ? "cells" : "triangles"}};
  if (measurement.rows.front().quality)
    lines.front().insert(lines.front().end(), {"distance", "99.9%", "components", "non-manifold edges",
                                               "slivers %", "crossing pairs"});
  if (measurement.rows.front().peakBytes)
    lines.front().emplace_back("peak MB");
  for (const Row& row : measurement.rows)
  {
    Line line{std::string(row.contender->name), decimal(1e3 * row.seconds, 1), std::to_string(row.cells)};
    if (row.quality)
      line.insert(line.end(),
                  {decimal(row.quality->distance, 3), decimal(row.quality->percentile, 3),
                   std::to_string(row.quality->components), std::to_string(row.quality->nonManifoldEdges),
                   decimal(100 * row.quality->sliverShare, 2), std::to_string(row.quality->crossingPairs)});
    if (row.peakBytes)
      line.push_back(decimal(1e-6 * static_cast<double>(*row.peakBytes), 1));
    lines.push_back(line);
  }
  lines.push_back({"Reading the volume once", decimal(1e3 * measurement.readingSeconds, 1)});
  printTable(lines, 1);
  if (measurement.serialShare)
    std::cout << "  Of our work, " << decimal(100 * *measurement.serialShare, 1)
              << "% is outside parallel loops.\n";
  if (measurement.tetrahedra)
    printTetrahedra(*measurement.tetrahedra);
}

void printComparisons(std::span<const Measurement> measurements, int threads)
{
  const bool judged = threads == targetThreads;
  std::vector<Line> lines{{"job", "figure", "measured"}};
  if (judged)
    lines.front().insert(lines.front().end(), {"target", "further goal"});
  for (const Measurement& measurement : measurements)
    for (const Comparison& comparison : measurement.job->comparisons)
    {
      const Outcome outcome = outcomeOf(comparison, measurement);
      Line line{measurement.job->name, outcome.label, outcome.value ? decimal(*outcome.value, 2) : "-"};
      if (judged)
        line.insert(line.end(), {verdict(outcome, comparison.target), verdict(outcome, comparison.goal)});
      lines.push_back(line);
    }
  std::cout << "\nIsodiamond in comparison\n";
  printTable(lines, 2);
  if (!judged)
    std::cout << "The targets are for " << targetThreads << " threads, so they are left out.\n";
}

} // namespace isodiamond::benchmark
