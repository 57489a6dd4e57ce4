#include "Core/Decimation/Junction.h"

namespace isodiamond::decimation
{

/// Whether any wall has an edge from a vertex's place to another.
bool Junction::areJoined(std::int32_t vertex, Int3 place) const
{
  bool joined = false;
  const auto look = [&](std::int32_t corner)
  {
    for (const std::int32_t other : {BlockMesh::next(corner), BlockMesh::previous(corner)})
      joined = joined || mesh_.position(mesh_.vertexAt(other)) == place;
  };
  std::int32_t sibling = vertex;
  do
    mesh_.forCornersAt(sibling, look);
  while ((sibling = mesh_.sibling(sibling)) != vertex);
  return joined;
}

bool Junction::gather(const Star& star, int spoke)
{
  if (star.closed || (spoke != 0 && spoke != star.triangles) || !mesh_.isEditable(star.ring[spoke]))
    return false;
  const Int3 target = mesh_.position(star.ring[spoke]);
  const Int3 behind = mesh_.position(star.ring[star.triangles - spoke]);
  count_ = 0;
  std::int32_t vertex = star.centre;
  do
  {
    if (count_ == mostSheets || log_.isPinned(vertex))
      return false;
    auto& [removed, kept, forward, back] = sheets_[count_++];
    if (!mesh_.gather(vertex, removed) || removed.closed)
      return false;
    forward = mesh_.position(removed.ring[0]) == target ? 0 : removed.triangles;
    if (mesh_.position(removed.ring[forward]) != target ||
        mesh_.position(removed.ring[removed.triangles - forward]) != behind ||
        (openSpokes(mesh_, removed) >> forward & 1) == 0 || !mesh_.gather(removed.ring[forward], kept) ||
        !log_.workspace().rules.mayCollapse(removed, forward, kept))
      return false;
    back = forward == 0 ? kept.triangles : 0;
  } while ((vertex = mesh_.sibling(vertex)) != star.centre);
  // Two lines between the same ends must not become one edge.
  return !areJoined(star.ring[spoke], behind);
}

} // namespace isodiamond::decimation
