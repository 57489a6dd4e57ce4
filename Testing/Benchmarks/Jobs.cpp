#include "Testing/Benchmarks/Jobs.h"

#include "Testing/Benchmarks/Ours.h"
#include "Testing/Benchmarks/Peers.h"

#include <algorithm>

namespace isodiamond::benchmark
{
namespace
{

std::vector<Job> makeJobs()
{
  using enum Figure;

  const Input engine{"engine", 100.5};
  const Input engineBand{"engine", 55.5};
  const Input head{"ct_head_phantom", 1400.5};
  const Input bonsai{"bonsai", 45.5};
  const Input largeBonsai{"bonsai", 45.5, 512};

  SurfaceOptions distance;
  distance.distanceTolerance = 0.5;
  SurfaceOptions field;
  field.refinement = Refinement::FieldValue;
  field.fieldTolerance = 0.1;
  SurfaceOptions full;
  full.refinement = Refinement::FullResolution;
  SurfaceOptions topology = distance;
  topology.preserveTopology = true;
  SurfaceOptions decimated = topology;
  decimated.decimate = true;
  SurfaceOptions contour = distance;
  contour.refinement = Refinement::Contour;
  SurfaceOptions cleaned = contour;
  Cleaning{.minimumComponentSize = 2, .fillCavities = true, .minimumHandleSize = 32}.copyTo(cleaned);

  // clang-format off
  return {
    {"contour-engine", engine, contour, &ourContour,
      {{Time, &oursByTetrahedra, 1.15}, {Speed, &meshoptimizer, 2.5}, {Speed, &meshoptimizerInSlabs},
       {Memory, &meshoptimizer}, {Time, &flyingEdges}, {SerialShare, nullptr, 5}}},
    {"contour-head", head, contour, &ourContour,
      {{Time, &oursByTetrahedra, 1.15}, {Speed, &meshoptimizer, 2.5}, {Speed, &meshoptimizerInSlabs},
       {Memory, &meshoptimizer}, {Time, &flyingEdges}, {SerialShare, nullptr, 5}}},
    {"contour-bonsai", bonsai, contour, &ourContour,
      {{Time, &oursByTetrahedra, 1.15}, {Speed, &meshoptimizer, 1.2}, {Speed, &meshoptimizerInSlabs},
       {Memory, &meshoptimizer}, {Time, &flyingEdges}, {SerialShare, nullptr, 5}}},
    {"cleaning-bonsai", bonsai, cleaned, &ourCleanedContour, {{Time, &ourContourWithoutCleaning, 4.0 / 3}}},

    {"distance-engine", engine, distance, &ours,
      {{Speed, &meshoptimizer, 8}, {Speed, &meshoptimizerInSlabs}, {Memory, &meshoptimizer, 1}, {Time, &flyingEdges, {}, 3}, {TableBytes}}},
    {"distance-head", head, distance, &ours,
      {{Speed, &meshoptimizer, 8}, {Speed, &meshoptimizerInSlabs}, {Memory, &meshoptimizer}, {Time, &flyingEdges, {}, 3}, {TableBytes}}},
    {"distance-bonsai", bonsai, distance, &ours,
      {{Speed, &meshoptimizer}, {Memory, &meshoptimizer}, {Time, &flyingEdges}, {TableBytes}}},

    {"topology-engine", engine, topology, &ours, {{Time, &oursWithoutTopology, 1.25}, {TableBytes}}},

    {"decimate-engine", engine, decimated, &ours,
      {{Speed, &meshoptimizer, 1.5}, {Memory, &meshoptimizer, 1.2}, {Speed, &quadricDecimation, 15}, {Time, &flyingEdges}}},
    {"decimate-head", head, decimated, &ours, {{Speed, &meshoptimizer, 1.5}, {Memory, &meshoptimizer, 1.2}}},
    {"decimate-bonsai", bonsai, decimated, &ours, {{Speed, &meshoptimizer, 0.8}, {Memory, &meshoptimizer, 1.2}}},
    {"hausdorff-engine", engine, decimated, &ours, {{Speed, &openMesh, 50}}},

    {"full-engine", engine, full, &ours, {{TriangleRate, &flyingEdges, 2, 2.5}, {Time, &flyingEdges}}},
    {"full-bonsai", bonsai, full, &ours, {{TriangleRate, &flyingEdges, 2, 2.5}, {Time, &flyingEdges}}},

    {"field-bonsai", bonsai, field, &ours, {{Time, &flyingEdges, 3}, {TableBytes, nullptr, 2}}},

    {"new-isovalue", largeBonsai, field, &oursAtNewIsovalue, {{Speed, &flyingEdges, 8, 20}, {TableBytes}}, 100'000},
    {"new-tolerance-distance", engine, distance, &oursAtNewTolerance, {{Speed, &ours}, {Time, &flyingEdges}}},
    {"new-tolerance-field", bonsai, field, &oursAtNewTolerance, {{Speed, &ours}, {Time, &flyingEdges}}},

    {"interval-engine", engineBand, distance, &ours, {{Speed, &twoClips, 3}, {Memory, &twoClips, 1}, {TableBytes}}, 0, 175.5},

    {"threads-distance", engine, distance, &ours, {{Speed, &oursOnOneThread, 1.6}}},
    {"threads-full", engine, full, &ours, {{Speed, &oursOnOneThread, 1.6}}},
    {"threads-field", bonsai, field, &ours, {{Speed, &oursOnOneThread, 1.6}}},
  };
  // clang-format on
}

} // namespace

std::vector<const Contender*> Job::contenders() const
{
  std::vector<const Contender*> result{subject};
  for (const Comparison& comparison : comparisons)
    if (comparison.other != nullptr && std::ranges::find(result, comparison.other) == result.end())
      result.push_back(comparison.other);
  return result;
}

Task Job::load(int threads) const
{
  Task task{.image = loadImage(input), .options = options, .interval = {}, .threads = threads};
  task.options.isovalues = {input.isovalue};
  if (upperEnd)
    task.interval = ValueRange{input.isovalue, *upperEnd};
  return task;
}

const std::vector<Job>& allJobs()
{
  static const std::vector<Job> jobs = makeJobs();
  return jobs;
}

} // namespace isodiamond::benchmark
