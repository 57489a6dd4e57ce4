#include "Core/Meshing/Solids/SolidFinish.h"

#include "Core/Meshing/Neighbors.h"
#include "Core/Meshing/Rearrange.h"
#include "Core/Meshing/Solids/FaceNeighbors.h"

#include <cmath>
#include <sstream>

namespace isodiamond
{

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
  SurfaceOptions surfaces;
  surfaces.isovalues = isovaluesOf(options.interval);
  surfaces.refinement = options.refinement;
  surfaces.distanceTolerance = options.distanceTolerance;
  surfaces.distanceUnit = options.distanceUnit;
  surfaces.fieldTolerance = options.fieldTolerance;
  surfaces.preserveTopology = options.preserveTopology;
  surfaces.minimumComponentSize = options.minimumComponentSize;
  surfaces.focus = options.focus;
  surfaces.budget = options.budget;
  surfaces.precision = options.layout.precision == Precision::Single ? Precision::Single : Precision::Double;
  Plan plan(surfaces, domain, space);
  // Where a sample has changed side, the field no longer tells on which side of a crossing the other one
  // lies.
  if (options.minimumComponentSize > 1)
    plan.fieldBound = std::numeric_limits<double>::quiet_NaN();
  return plan;
}

Solid finishSolid(Solid solid, const Plan& plan, const SolidLayout& layout, const Domain& domain, Job& job)
{
  if (!layout.stencils)
    solid.stencils = {};
  const bool flat = domain.flat();
  if (layout.offsets)
    solid.offsets = cellOffsets(solid.tetrahedronCount(), flat ? 3 : 4, job);
  if (flat)
    solid.triangles = withoutLastCorners(std::exchange(solid.tetrahedra, {}), 4);
  if (layout.neighbors)
    solid.neighbors = flat ? neighborsOf(solid.triangles, solid.pointCount(), job)
                           : faceNeighborsOf(solid.tetrahedra, solid.pointCount(), job);
  solid.distanceBound = plan.distanceBound;
  solid.fieldBound = plan.fieldBound;
  return solid;
}

} // namespace isodiamond
