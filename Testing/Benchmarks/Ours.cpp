#include "Testing/Benchmarks/Ours.h"

#include "Core/Query/Hierarchy.h"
#include "Testing/Benchmarks/Images.h"
#include "Testing/Benchmarks/Peers.h"

#include <vtkDiamondHierarchy.h>
#include <vtkIsodiamondContour.h>
#include <vtkTopologyPreservingIso.h>

#include <cstdlib>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

using Filter = vtkSmartPointer<vtkIsodiamondAlgorithm>;

template <class Value>
void requireOk(const Result<Value>& result)
{
  if (!result.ok())
    throw std::runtime_error(result.message);
}

void setOptions(const Filter& filter, const SurfaceOptions& options)
{
  filter->SetValue(0, options.isovalues.front());
  filter->SetDistanceTolerance(options.distanceTolerance);
  filter->SetFieldTolerance(options.fieldTolerance);
  filter->SetDecimate(options.decimate);
  filter->SetMinimumComponentSize(static_cast<int>(options.minimumComponentSize));
  filter->SetFillCavities(options.fillCavities);
  filter->SetMinimumHandleSize(static_cast<int>(options.minimumHandleSize));
  // The filter numbers them alike.
  if (options.refinement != Refinement::Contour)
    filter->SetRefinement(static_cast<int>(options.refinement));
}

Filter newFilter(const Task& task)
{
  if (task.options.refinement == Refinement::Contour)
    return vtkSmartPointer<vtkIsodiamondContour>::New();
  if (task.options.preserveTopology && !task.interval)
    return vtkSmartPointer<vtkTopologyPreservingIso>::New();
  const auto filter = vtkSmartPointer<vtkDiamondHierarchy>::New();
  if (task.interval)
  {
    filter->SetOutputKindToIntervalVolume();
    filter->SetThresholdRange(task.interval->low, task.interval->high);
    filter->SetPreserveTopology(task.options.preserveTopology);
  }
  return filter;
}

Filter makeFilter(const Task& task)
{
  Filter filter = newFilter(task);
  filter->SetInputData(task.image);
  filter->SetNumberOfThreads(task.threads);
  filter->ComputeNormalsOff();
  // A clip cannot leave its scalars out.
  filter->SetComputeScalars(task.interval.has_value());
  filter->InterpolateAttributesOff();
  setOptions(filter, task.options);
  return filter;
}

Mesh update(const Filter& filter)
{
  filter->Update();
  return vtkPointSet::SafeDownCast(filter->GetOutputDataObject(0));
}

Query firstQuery(const Task& task)
{
  return [filter = makeFilter(task)] { return update(filter); };
}

Query queryAfter(const Task& task, const SurfaceOptions& earlier)
{
  const Filter filter = makeFilter(task);
  setOptions(filter, earlier);
  filter->Update();
  setOptions(filter, task.options);
  return [filter] { return update(filter); };
}

Query onOneThread(const Task& task)
{
  Task serial = task;
  serial.threads = 1;
  return firstQuery(serial);
}

Query withoutTopology(const Task& task)
{
  Task plain = task;
  plain.options.preserveTopology = false;
  return firstQuery(plain);
}

Query byTetrahedra(const Task& task)
{
  Task other = task;
  other.options.refinement = Refinement::Distance;
  other.options.preserveTopology = other.options.decimate = true;
  return firstQuery(other);
}

Query withoutCleaning(const Task& task)
{
  Task plain = task;
  Cleaning().copyTo(plain.options);
  return firstQuery(plain);
}

Query withoutDecimation(const Task& task)
{
  Task full = task;
  full.options.distanceTolerance = 0;
  return firstQuery(full);
}

Query atFullResolution(const Task& task)
{
  Task full = task;
  full.options.refinement = Refinement::FullResolution;
  full.options.decimate = false;
  return withoutTopology(full);
}

Query atNewIsovalue(const Task& task)
{
  // A whole step: between two integers, every isovalue puts the same integer samples inside.
  SurfaceOptions earlier = task.options;
  earlier.isovalues.front() -= 1;
  return queryAfter(task, earlier);
}

Query atNewTolerance(const Task& task)
{
  SurfaceOptions earlier = task.options;
  earlier.distanceTolerance *= 2;
  earlier.fieldTolerance *= 2;
  return queryAfter(task, earlier);
}

} // namespace

const Contender ours{"Isodiamond", firstQuery, &fullSurface};
const Contender oursOnOneThread{"Isodiamond, one thread", onOneThread, &fullSurface};
const Contender oursWithoutTopology{"Isodiamond, topology not kept", withoutTopology, &fullSurface};
const Contender oursAtNewIsovalue{"Isodiamond, new isovalue", atNewIsovalue, &fullSurface};
const Contender oursAtNewTolerance{"Isodiamond, new tolerance", atNewTolerance, &fullSurface};
const Contender ourContour{"Isodiamond Contour", firstQuery, &flyingEdges};
const Contender ourCleanedContour{"Isodiamond Contour, cleaned", firstQuery, &fullContour};
const Contender ourContourWithoutCleaning{"Isodiamond Contour", withoutCleaning, &flyingEdges};
const Contender oursByTetrahedra{"Topology Preserving Iso, decimated", byTetrahedra, &fullSurface};
const Contender fullContour{"Isodiamond Contour, full surface", withoutDecimation, &fullContour};
const Contender fullSurface{"Isodiamond, full surface", atFullResolution, &fullSurface};

double findFieldTolerance(const Task& task, std::int64_t triangles)
{
  // Narrows the tolerance to a thousandth of the samples' range, finer than a step of 8-bit samples.
  constexpr int bisections = 10;

  const Filter filter = makeFilter(task);
  double low = 0;
  double high = 1;
  double best = high;
  std::int64_t bestMiss = std::numeric_limits<std::int64_t>::max();
  for (int i = 0; i < bisections; ++i)
  {
    const double tolerance = std::midpoint(low, high);
    filter->SetFieldTolerance(tolerance);
    const std::int64_t excess = update(filter)->GetNumberOfCells() - triangles;
    if (std::abs(excess) < bestMiss)
    {
      best = tolerance;
      bestMiss = std::abs(excess);
    }
    (excess > 0 ? low : high) = tolerance;
  }
  return best;
}

std::size_t tableBytes(const Task& task)
{
  Hierarchy hierarchy(volumeOf(*task.image));
  SurfaceOptions options = task.options;
  options.normals = false;
  options.criticalPoints = options.preserveTopology;
  const Control control{.threads = task.threads, .progress = {}};
  if (task.interval)
    requireOk(hierarchy.intervalVolume({*task.interval,
                                        options.refinement,
                                        options.distanceTolerance,
                                        options.distanceUnit,
                                        options.fieldTolerance,
                                        options.preserveTopology,
                                        options.minimumComponentSize,
                                        {}},
                                       control));
  else
    requireOk(hierarchy.isosurface(options, control));
  return hierarchy.tableBytes();
}

} // namespace isodiamond::benchmark
