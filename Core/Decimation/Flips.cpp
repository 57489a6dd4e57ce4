#include "Core/Decimation/Flips.h"

namespace isodiamond::decimation
{
namespace
{

float shapeOf(Float3 first, Float3 second, Float3 normal)
{
  return squared(normal) / sidesOf(spread(first), spread(second))[0];
}

} // namespace

bool flipIfSliver(Workspace& workspace, std::int32_t corner, EditLog* log)
{
  BlockMesh& mesh = workspace.mesh;
  const std::int32_t other = mesh.twin(corner);
  if (other < 0)
    return false;
  // The triangles (a, b, c) and (b, a, d) become (d, b, c) and (c, a, d).
  const std::array quad{mesh.vertexAt(corner), mesh.vertexAt(other),
                        mesh.vertexAt(BlockMesh::previous(corner)),
                        mesh.vertexAt(BlockMesh::previous(other))};
  const auto at = [&](int i) { return between(mesh.position(quad[0]), mesh.position(quad[i])); };
  const Float3 b = at(1);
  const Float3 c = at(2);
  const Float3 d = at(3);
  const float worst = std::min(shapeOf(b, c, cross(b, c)), shapeOf(d, b, cross(d, b)));
  if (worst >= goodShape)
    return false;
  const Float3 first = cross(b - d, c - d);
  const Float3 second = cross(d, c);
  const Float3 normal = cross(b, c) + cross(d, b);
  const float lowest = 4 * mesh.setting().rounding;
  if (!(std::min(shapeOf(b - d, c - d, first), shapeOf(d, c, second)) > 1.01F * worst) ||
      !(std::min(dot(first, normal), dot(second, normal)) > 0) ||
      !(std::min(squared(first), squared(second)) > lowest * lowest * squared(c - d)) ||
      !workspace.rules.mayFlip(corner))
    return false;
  const std::array triangles{BlockMesh::triangleOf(corner), BlockMesh::triangleOf(other)};
  if (log != nullptr && log->markers().areSweptByFlip(triangles[0], quad[3]))
    return false;
  Star star; // NOLINT(*-member-init): gather() fills it
  for (const std::int32_t vertex : quad)
    if (!mesh.gather(vertex, star) || star.triangles + 4 > Star::largest)
      return false;

  mesh.flip(corner);
  std::array<Witnesses, 2> witnesses{{{-1, -1}, {-1, -1}}};
  bool stays = workspace.isAdmitted(triangles[0]) && workspace.isAdmitted(triangles[1]);
  Obstacles* const obstacles = log != nullptr ? log->obstacles() : nullptr;
  const auto updateObstacles = [&]
  {
    for (std::size_t i = 0; obstacles != nullptr && i < triangles.size(); ++i)
      obstacles->update(triangles[i]);
  };
  if (stays && log != nullptr)
  {
    updateObstacles();
    stays =
        workspace.certificate.holds(workspace.claimOf(triangles[0]), witnesses[0]) &&
        workspace.certificate.holds(workspace.claimOf(triangles[1]), witnesses[1]) &&
        (obstacles == nullptr || obstacles->contactOf(triangles) < 0) &&
        log->keepsOrientation(quad[0], log->orientations().coneOver(triangles[0], mesh.position(quad[0])));
  }
  if (!stays)
  {
    mesh.undoFlip(corner, other);
    updateObstacles();
    return false;
  }
  if (log != nullptr)
    log->addFlip(corner, other);
  for (std::size_t i = 0; i < triangles.size(); ++i)
  {
    mesh.witnesses(triangles[i]) = witnesses[i];
    if (log != nullptr)
      log->setProven(triangles[i]);
  }
  for (const std::int32_t vertex : quad)
  {
    mesh.vertex(vertex).debt -= dot(first, d) / 4;
    mesh.vertex(vertex).retry = 0;
  }
  return true;
}

} // namespace isodiamond::decimation
