#include "Core/Decimation/Decimate.h"

#include "Core/Decimation/Collapses.h"

#include <algorithm>

namespace isodiamond
{
namespace
{

/// By the numbers that the triangles will have once the mesh is compact.
std::vector<Surface::Cover> listOf(const AssignedPoints& assigned, const CornerMesh& mesh)
{
  std::vector<Surface::Cover> list;
  for (std::int32_t triangle = 0, number = 0; triangle < mesh.triangleCount(); ++triangle)
    if (mesh.hasTriangle(triangle))
      assigned.list(triangle, number++, list);
  return list;
}

} // namespace

void decimate(Surface& surface, const SurfaceSource& source, const DecimationReference& reference, Job& job)
{
  if (surface.triangles.empty())
    return;
  const Coverage& coverage = source.coverage();
  Job::Phases phases(job, {Phase::Assembly, Phase::Decimation});
  CornerMesh mesh(surface, source.space(), job);
  const VertexConstraints constraints = constraintsOf(mesh, surface, source, job);
  AssignedPoints assigned(mesh.triangleCount());

  phases.start(Phase::Decimation);
  collapseEdges(mesh, constraints, reference, assigned, coverage.complete() || !surface.caps.empty(), job);
  if (source.domain().partial())
    surface.covers = listOf(assigned, mesh);
  mesh.compact(surface, job);
}

void coarsenCaps(Surface& surface, const SurfaceSource& source, Job& job)
{
  if (std::ranges::count(surface.caps, 0) == std::ssize(surface.caps))
    return;
  CornerMesh mesh(surface, source.space(), job);
  collapseInCaps(mesh, constraintsOf(mesh, surface, source, job), job);
  mesh.compact(surface, job);
}

} // namespace isodiamond
