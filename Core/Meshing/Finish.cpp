#include "Core/Meshing/Finish.h"

#include "Core/Meshing/Caps.h"
#include "Core/Meshing/Decimation/Decimate.h"
#include "Core/Meshing/Neighbors.h"
#include "Core/Meshing/Pinches.h"
#include "Core/Meshing/Rearrange.h"

namespace isodiamond
{
namespace
{

void finishTriangles(Surface& surface, const SurfaceOptions& options, bool mirrored, Job& job)
{
  if (mirrored)
    reverseWinding(surface, job);
  if (options.neighbors)
    surface.neighbors = neighborsOf(surface.triangles, surface.pointCount(), job);
  if (options.offsets)
    surface.offsets = cellOffsets(surface.triangleCount(), 3, job);
}

void finishLines(Surface& surface, const SurfaceOptions& options, bool mirrored, Job& job)
{
  surface.lines = withoutLastCorners(std::exchange(surface.triangles, {}), 3);
  for (std::size_t end = 0; mirrored && end < surface.lines.size(); end += 2)
    std::swap(surface.lines[end], surface.lines[end + 1]);
  if (options.neighbors)
    surface.neighbors = lineNeighborsOf(surface.lines, surface.pointCount());
  if (options.offsets)
    surface.offsets = cellOffsets(surface.lines.size() / 2, 2, job);
}

} // namespace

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
  {
    const Job::Stage stage(job, 0, 0.03);
    if (!source.coverage().complete())
    {
      dropUnusedPoints(piece, job);
      separatePinches(piece, source.coverage(), job);
    }
    if (options.capping)
      piece = addCaps(std::move(piece), source, *splits, workingLayout(plan, source.coverage()), job);
  }
  const double decimated = options.decimate ? 0.99 : 0.03;
  if (options.decimate)
    job.stage(0.03, decimated, [&] { decimate(piece, source, referenceOf(piece), job); });
  if (options.capping)
    job.stage(decimated, 1, [&] { coarsenCaps(piece, source, job); });
  if (!plan.layout.stencils)
    piece.stencils = {};
  return piece;
}

Surface finishSurface(Surface surface, const Plan& plan, const Domain& domain, const Space& space, Job& job)
{
  (domain.flat() ? finishLines : finishTriangles)(surface, plan.options, space.mirrored(), job);
  for (std::uint8_t& cap : surface.caps)
    cap = std::min<std::uint8_t>(cap, 1);
  surface.distanceBound = plan.distanceBound;
  surface.fieldBound = plan.fieldBound;
  return surface;
}

} // namespace isodiamond
