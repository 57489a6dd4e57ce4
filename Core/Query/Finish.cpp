#include "Core/Query/Finish.h"

#include "Core/Decimation/Decimate.h"
#include "Core/Mesh/FaceNeighbors.h"
#include "Core/Mesh/Neighbors.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/Caps.h"
#include "Core/Meshing/Pinches.h"

#include <cassert>

namespace isodiamond
{

namespace
{

Surface cap(Surface surface, const SurfaceSource& source, const SplitSet* splits, const Plan& plan, Job& job)
{
  Job::Phases phases(job, {Phase::Seeding, Phase::Capping});
  const std::vector<CapFace> faces =
      plan.cubes() ? capSquaresOf(dynamic_cast<const VolumeSource&>(source), plan.insideIsBelow(), job)
                   : capFacesOf(source, *splits, job);
  phases.start(Phase::Capping);
  return addCaps(std::move(surface), source, faces, plan.insideIsBelow(),
                 workingLayout(plan, source.coverage()), job);
}

} // namespace

PointLayout workingLayout(const Plan& plan, const Coverage& coverage)
{
  PointLayout layout = plan.layout;
  layout.stencils = layout.stencils || !coverage.complete() || plan.capping || plan.smooth;
  return layout;
}

Surface completeIsosurface(Surface surface, const SurfaceSource& source, const SplitSet* splits,
                           const Plan& plan, Job& job)
{
  Job::Phases phases(job, {Phase::Assembly, when(plan.capping, Phase::Capping)});
  if (!source.coverage().complete())
  {
    dropUnusedPoints(surface, job);
    separatePinches(surface, source, job);
  }
  phases.start(Phase::Capping);
  if (plan.capping)
    surface = cap(std::move(surface), source, splits, plan, job);
  // A point that was doubled on a seam has a twin that only another subdomain uses.
  if (source.domain().partial() && !source.coverage().complete())
    dropUnusedPoints(surface, job);
  return surface;
}

void addCellArrays(Surface& surface, const Plan& plan, const Domain& domain, Job& job)
{
  const bool is2D = domain.is2D();
  if (plan.neighbors)
    surface.neighbors = is2D ? lineNeighborsOf(surface.lines, surface.pointCount())
                             : neighborsOf(surface.triangles, surface.pointCount(), job);
  if (plan.offsets)
    surface.offsets = cellOffsets(surface.cellCount(), is2D ? 2 : 3, job);
  if (plan.distances && surface.distances.empty())
    surface.distances = Buffer<double>(surface.cellCount(), 0);
  for (std::uint8_t& cap : surface.caps)
    cap = std::min<std::uint8_t>(cap, 1);
}

Surface finishSurface(Surface surface, const Plan& plan, const Domain& domain, const Space& space, Job& job)
{
  assert(std::ranges::all_of(surface.triangles,
                             [&](std::size_t point) { return point < surface.pointCount(); }));
  if (!plan.layout.stencils)
    surface.stencils = {};
  if (domain.is2D())
    surface.lines = withoutLastCorners(std::exchange(surface.triangles, {}), 3);
  if (space.mirrored())
    reverseWinding(surface, job);
  if (!domain.partial())
    addCellArrays(surface, plan, domain, job);
  surface.distanceBound = plan.distanceBound;
  surface.fieldBound = plan.fieldBound;
  surface.limitingArray = limitingArrayOf(surface.refusals, static_cast<std::int64_t>(surface.cellCount()));
  surface.voxelSize = space.voxel();
  return surface;
}

void addCellArrays(Solid& solid, const Plan& plan, const Domain& domain, Job& job)
{
  const bool is2D = domain.is2D();
  if (plan.offsets)
    solid.offsets = cellOffsets(solid.cellCount(), is2D ? 3 : 4, job);
  if (plan.neighbors)
    solid.neighbors = is2D ? neighborsOf(solid.triangles, solid.pointCount(), job)
                           : faceNeighborsOf(solid.tetrahedra, solid.pointCount(), job);
}

Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job)
{
  assert(
      std::ranges::all_of(solid.tetrahedra, [&](std::size_t point) { return point < solid.pointCount(); }));
  if (!plan.layout.stencils)
    solid.stencils = {};
  if (domain.is2D())
    solid.triangles = withoutLastCorners(std::exchange(solid.tetrahedra, {}), 4);
  if (!domain.partial())
    addCellArrays(solid, plan, domain, job);
  solid.distanceBound = plan.distanceBound;
  solid.fieldBound = plan.fieldBound;
  return solid;
}

} // namespace isodiamond
