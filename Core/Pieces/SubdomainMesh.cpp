#include "Core/Pieces/SubdomainMesh.h"

#include "Core/Mesh/Gather.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Support/Limits.h"

namespace isodiamond
{
namespace
{

/// How many points and cells each isovalue has.
std::vector<Surface::Part> partsOf(const Surface& surface)
{
  return surface.parts;
}

std::vector<Surface::Part> partsOf(const Solid& solid)
{
  return {{0, static_cast<std::int64_t>(solid.pointCount()), static_cast<std::int64_t>(solid.cellCount())}};
}

template <class Mesh>
std::vector<std::int32_t> weld(std::span<SubdomainMesh<Mesh>> submeshes, bool is2D)
{
  std::int64_t points = 0;
  std::int64_t cells = 0;
  std::vector<SeamPoint> seamPoints;
  std::vector<std::int32_t> triangles;
  constexpr bool surfaces = std::is_same_v<Mesh, Surface>;
  constexpr std::int64_t most = surfaces ? limits::triangles : limits::tetrahedra;
  for (const SubdomainMesh<Mesh>& submesh : submeshes)
  {
    const Mesh& mesh = submesh.mesh;
    cells += static_cast<std::int64_t>(mesh.cellCount());
    if (std::max(points + static_cast<std::int64_t>(mesh.pointCount()), cells) > most)
      throw Failure(Status::TooLarge, "The mesh would have more than " + std::to_string(most) +
                                          " cells or points. Raise the tolerance.");
    std::vector<bool> onSeam(mesh.pointCount());
    for (const SeamPoint& point : submesh.seamPoints)
    {
      seamPoints.push_back({point.name, point.point + points});
      onSeam[point.point] = true;
    }
    for (const std::int32_t* corners = mesh.triangles.begin(); surfaces && corners != mesh.triangles.end();
         corners += 3)
      if (onSeam[corners[0]] || onSeam[corners[1]])
        for (int i = 0; i < 3; ++i)
          triangles.push_back(static_cast<std::int32_t>(corners[i] + points));
    points += static_cast<std::int64_t>(mesh.pointCount());
  }
  return surfaces && !is2D ? weldByEdges(points, seamPoints, triangles)
                           : weldByName(points, std::move(seamPoints));
}

} // namespace

template <class Mesh>
SubdomainMesh<Mesh> joinMeshes(std::span<SubdomainMesh<Mesh>> submeshes, std::span<const std::size_t> widths,
                               bool is2D, Job& job)
{
  const std::vector<std::int32_t> merged =
      submeshes.size() > 1 ? weld(submeshes, is2D) : std::vector<std::int32_t>();
  std::vector<Mesh*> meshes;
  std::vector<std::vector<Surface::Part>> ofMeshes;
  for (SubdomainMesh<Mesh>& submesh : submeshes)
  {
    meshes.push_back(&submesh.mesh);
    ofMeshes.push_back(partsOf(submesh.mesh));
  }

  // By isovalue, and then by submesh.
  std::vector<Surface::Part> parts = ofMeshes[0];
  std::vector<Pick> points;
  std::vector<Pick> cells;
  std::vector<std::int32_t> nextPoints(meshes.size());
  std::vector<std::int32_t> nextCells(meshes.size());
  std::vector<std::size_t> cellEnds;
  for (std::size_t which = 0; which < parts.size(); ++which)
  {
    for (std::int32_t mesh = 0; mesh < std::ssize(meshes); ++mesh)
    {
      for (std::int64_t i = 0; i < ofMeshes[mesh][which].points; ++i)
        points.push_back({mesh, nextPoints[mesh]++});
      for (std::int64_t i = 0; i < ofMeshes[mesh][which].triangles; ++i)
        cells.push_back({mesh, nextCells[mesh]++});
    }
    cellEnds.push_back(cells.size());
  }
  points = gatherCells<Mesh>(meshes, is2D, cells, points, merged, job);

  SubdomainMesh<Mesh>& joined = submeshes[0];
  for (std::size_t i = 0; i < joined.carried.size(); ++i)
    joined.carried[i] = gatherTuples(
        submeshes.size(), [&](std::size_t mesh) -> Attribute& { return submeshes[mesh].carried[i]; },
        widths[i], points, job);
  if constexpr (std::is_same_v<Mesh, Surface>)
  {
    Surface& surface = joined.mesh;
    for (std::size_t which = 0, cell = 0; which < parts.size(); cell = cellEnds[which++])
      surface.parts[which].triangles = static_cast<std::int64_t>(cellEnds[which] - cell);
    countPointsOfParts(surface);
    for (SubdomainMesh<Mesh>& other : submeshes.subspan(1))
      std::ranges::copy(other.mesh.criticalPoints, std::back_inserter(surface.criticalPoints));
    std::ranges::stable_sort(surface.criticalPoints, {}, &CriticalPoint::isovalue);
  }
  return {std::move(joined.mesh), std::move(joined.carried), {}};
}

template SubdomainMesh<Surface> joinMeshes(std::span<SubdomainMesh<Surface>>, std::span<const std::size_t>,
                                           bool, Job&);
template SubdomainMesh<Solid> joinMeshes(std::span<SubdomainMesh<Solid>>, std::span<const std::size_t>, bool,
                                         Job&);

} // namespace isodiamond
