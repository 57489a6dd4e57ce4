#include "Core/Query/Finish.h"

#include "Core/Decimation/Decimate.h"
#include "Core/Mesh/Neighbors.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/Caps.h"
#include "Core/Meshing/Pinches.h"

namespace isodiamond
{

PointLayout workingLayout(const Plan& plan, const Coverage& coverage)
{
  PointLayout layout = plan.layout;
  layout.stencils = layout.stencils || !coverage.complete() || plan.options.capping || plan.options.decimate;
  return layout;
}

Surface completePiece(Surface piece, const Source& source, const SplitSet* splits, const Plan& plan,
                      const std::function<DecimationReference(const Surface&)>& referenceOf, Job& job)
{
  const SurfaceOptions& options = plan.options;
  const double capped = options.decimate || !options.capping ? 0.03 : 0.3;
  if (!source.coverage().complete())
  {
    const Job::Stage stage(job, 0, 0.01);
    dropUnusedPoints(piece, job);
    separatePinches(piece, source, job);
  }
  if (options.capping)
  {
    const Job::Stage stage(job, 0.01, capped);
    piece = addCaps(std::move(piece), source, *splits, workingLayout(plan, source.coverage()), job);
  }
  const double decimated = options.decimate ? 0.99 : capped;
  if (options.decimate)
    job.stage(capped, decimated, [&] { decimate(piece, source, referenceOf(piece), job); });
  if (options.capping)
    job.stage(decimated, 1, [&] { coarsenCaps(piece, source, job); });
  // A point that was doubled on a seam has a twin that only another part uses.
  if (source.domain().partial() && !source.coverage().complete())
    dropUnusedPoints(piece, job);
  if (!plan.layout.stencils)
    piece.stencils = {};
  return piece;
}

void addCellArrays(Surface& surface, const SurfaceOptions& options, const Domain& domain, Job& job)
{
  const bool flat = domain.flat();
  if (options.neighbors)
    surface.neighbors = flat ? lineNeighborsOf(surface.lines, surface.pointCount())
                             : neighborsOf(surface.triangles, surface.pointCount(), job);
  if (options.offsets)
    surface.offsets = cellOffsets(surface.cellCount(), flat ? 2 : 3, job);
  for (std::uint8_t& cap : surface.caps)
    cap = std::min<std::uint8_t>(cap, 1);
}

Surface finishSurface(Surface surface, const Plan& plan, const Domain& domain, const Space& space, Job& job)
{
  if (domain.flat())
    surface.lines = withoutLastCorners(std::exchange(surface.triangles, {}), 3);
  if (space.mirrored())
    reverseWinding(surface, job);
  if (!domain.partial())
    addCellArrays(surface, plan.options, domain, job);
  surface.distanceBound = plan.distanceBound;
  surface.fieldBound = plan.fieldBound;
  return surface;
}

} // namespace isodiamond
