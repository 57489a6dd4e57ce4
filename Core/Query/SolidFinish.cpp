#include "Core/Query/SolidFinish.h"

#include "Core/Mesh/FaceNeighbors.h"
#include "Core/Mesh/Neighbors.h"
#include "Core/Mesh/Rearrange.h"

#include <cmath>
#include <sstream>

namespace isodiamond
{

namespace
{

SurfaceOptions optionsOf(const SolidLayout& layout)
{
  SurfaceOptions options;
  options.precision = layout.precision;
  options.normals = false;
  options.neighbors = layout.neighbors;
  options.offsets = layout.offsets;
  options.stencils = layout.stencils;
  options.frontDiamonds = layout.frontDiamonds;
  return options;
}

} // namespace

std::vector<double> isovaluesOf(ValueRange interval)
{
  if (!(interval.low <= interval.high))
  {
    std::ostringstream message;
    message << "The interval runs from " << interval.low << " to " << interval.high
            << ": its ends must be numbers, and the lower one must come first.";
    throw Failure(Status::InvalidOption, message.str());
  }
  constexpr double largest = std::numeric_limits<double>::max();
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::vector<double> isovalues{std::clamp(interval.low, -largest, largest)};
  if (const double beyond = std::nextafter(std::max(interval.high, -largest), infinity); beyond < infinity)
    isovalues.push_back(beyond);
  return isovalues;
}

Plan planOf(const IntervalOptions& options, const Domain& domain, const Space& space)
{
  SurfaceOptions surfaces = optionsOf(options.layout);
  surfaces.isovalues = isovaluesOf(options.interval);
  surfaces.refinement = options.refinement;
  surfaces.distanceTolerance = options.distanceTolerance;
  surfaces.distanceUnit = options.distanceUnit;
  surfaces.fieldTolerance = options.fieldTolerance;
  surfaces.preserveTopology = options.preserveTopology;
  surfaces.minimumComponentSize = options.minimumComponentSize;
  surfaces.focus = options.focus;
  surfaces.budget = options.budget;
  surfaces.portion = options.portion;
  surfaces.precision = options.layout.precision == Precision::Single ? Precision::Single : Precision::Double;
  Plan plan(surfaces, domain, space);
  // Where a sample has changed side, the field no longer tells on which side of a crossing the other one
  // lies.
  if (options.minimumComponentSize > 1)
    plan.fieldBound = std::numeric_limits<double>::quiet_NaN();
  return plan;
}

Plan planOf(const FieldMeshOptions& options, const Domain& domain, const Space& space)
{
  checkWholeFieldRefinement(options.refinement);
  SurfaceOptions surfaces = optionsOf(options.layout);
  surfaces.isovalues = options.isovalues;
  surfaces.refinement = options.refinement;
  surfaces.fieldTolerance = options.fieldTolerance;
  surfaces.focus = options.focus;
  surfaces.budget = options.budget;

  Plan plan(surfaces, domain, space);
  plan.distanceBound = std::numeric_limits<double>::quiet_NaN();
  // Full Resolution is the finest tolerance, everywhere.
  plan.options.refinement = Refinement::FieldValue;
  if (options.refinement == Refinement::FullResolution)
    plan.options.isovalues.clear();
  return plan;
}

void addCellArrays(Solid& solid, const SurfaceOptions& options, const Domain& domain, Job& job)
{
  const bool flat = domain.flat();
  if (options.offsets)
    solid.offsets = cellOffsets(solid.cellCount(), flat ? 3 : 4, job);
  if (options.neighbors)
    solid.neighbors = flat ? neighborsOf(solid.triangles, solid.pointCount(), job)
                           : faceNeighborsOf(solid.tetrahedra, solid.pointCount(), job);
}

Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job)
{
  if (!plan.layout.stencils)
    solid.stencils = {};
  if (domain.flat())
    solid.triangles = withoutLastCorners(std::exchange(solid.tetrahedra, {}), 4);
  if (!domain.partial())
    addCellArrays(solid, plan.options, domain, job);
  solid.distanceBound = plan.distanceBound;
  solid.fieldBound = plan.fieldBound;
  return solid;
}

} // namespace isodiamond
