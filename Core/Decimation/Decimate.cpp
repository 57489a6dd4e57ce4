#include "Core/Decimation/Decimate.h"

#include "Core/Decimation/Collapses.h"

#include <algorithm>

namespace isodiamond
{
namespace
{

/// By the numbers that the triangles will have once the mesh is compact.
std::vector<Surface::Cover> listOf(const Covers& covers, const CornerMesh& mesh)
{
  std::vector<Surface::Cover> list;
  for (std::int32_t triangle = 0, number = 0; triangle < mesh.triangleCount(); ++triangle)
    if (mesh.hasTriangle(triangle))
      covers.list(triangle, number++, list);
  return list;
}

} // namespace

void decimate(Surface& surface, const Source& source, const DecimationReference& reference, Job& job)
{
  if (surface.triangles.empty())
    return;
  const Coverage& coverage = source.coverage();
  std::optional<Job::Stage> stage(std::in_place, job, 0, 0.01);
  CornerMesh mesh(surface, source.space(), job);
  const Confines confines = confinesOf(mesh, surface, source, job);
  Covers covers(mesh.triangleCount());

  stage.emplace(job, 0.01, 1);
  collapseEdges(mesh, confines, reference, covers, coverage.complete() || !surface.caps.empty(), job);
  if (source.domain().partial())
    surface.covers = listOf(covers, mesh);
  mesh.compact(surface, job);
}

void coarsenCaps(Surface& surface, const Source& source, Job& job)
{
  if (std::ranges::count(surface.caps, 0) == std::ssize(surface.caps))
    return;
  CornerMesh mesh(surface, source.space(), job);
  collapseInCaps(mesh, confinesOf(mesh, surface, source, job), job);
  mesh.compact(surface, job);
}

} // namespace isodiamond
