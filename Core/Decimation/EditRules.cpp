#include "Core/Decimation/EditRules.h"

#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{

std::uint64_t openSpokes(const BlockMesh& mesh, const Star& star)
{
  if (mesh.freedom(star.centre) == BlockMesh::Movable)
    return lowBits(star.triangles);
  const unsigned walls = mesh.walls(star.centre);
  if ((walls & lockedBit) != 0)
    return 0;
  const auto groupAt = [&](int i) { return mesh.groupOf(BlockMesh::triangleOf(star.corners[i])); };
  std::uint64_t borders = star.closed ? 0 : 1 | std::uint64_t{1} << star.triangles;
  for (int i = star.closed ? 0 : 1, before = star.closed ? star.triangles - 1 : 0; i < star.triangles;
       before = i++)
    borders |= std::uint64_t{groupAt(i) != groupAt(before)} << i;
  if (borders == 0)
    return lowBits(star.triangles);
  if (std::popcount(borders) != 2)
    return 0;
  const std::array ends{std::countr_zero(borders), 63 - std::countl_zero(borders)};
  if ((walls & ~(mesh.walls(star.ring[ends[0]]) & mesh.walls(star.ring[ends[1]]))) != 0)
    return 0;
  const Setting& setting = mesh.setting();
  const auto at = [&](std::int32_t vertex) { return setting.frame.world(mesh.position(vertex)); };
  const bool amongCaps = star.closed && setting.isCap(groupAt(ends[0])) && setting.isCap(groupAt(ends[1]));
  return amongCaps || !setting.options.admitsShortcut ||
                 setting.options.admitsShortcut(
                     {at(star.ring[ends[0]]), at(star.centre), at(star.ring[ends[1]])})
             ? borders
             : 0;
}

void EditRules::reset()
{
  stamps_.assign(mesh_.vertexCount(), stamp_ = 0);
}

/// The surface may meet a wall only in its rim, and another part of the mesh may have an edge between two
/// locked vertices already.
bool EditRules::keepsWalls(const Star& star, int spoke) const
{
  const unsigned walls = mesh_.walls(star.ring[spoke]);
  const auto isCap = [&](int i) { return mesh_.isCap(BlockMesh::triangleOf(star.corners[i])); };
  for (int i = 0; i < star.spokes(); ++i)
  {
    const unsigned common = walls & mesh_.walls(star.ring[i]);
    if (i == spoke || common == 0)
      continue;
    const int before = i > 0 ? i - 1 : star.closed ? star.triangles - 1 : -1;
    const int after = i < star.triangles ? i : -1;
    if (after >= 0 && !star.drops(spoke, after) && !isCap(after) &&
        (common & mesh_.walls(star.ring[i + 1]) & ~lockedBit) != 0)
      return false;
    const bool isNew =
        !(before >= 0 && star.drops(spoke, before)) && !(after >= 0 && star.drops(spoke, after));
    const bool inSurface = before >= 0 && after >= 0 && !isCap(before) && !isCap(after);
    if (isNew && (inSurface || (common & lockedBit) != 0))
      return false;
  }
  return true;
}

bool EditRules::mayCollapse(const Star& star, int spoke, const Star& other)
{
  const int count = star.triangles;
  if (count + other.triangles > Star::largest || count == 1 ||
      (star.closed && other.closed && count == 3 && other.triangles == 3))
    return false;
  // The link condition of Dey and others (1999): the ends may share no neighbour but the tips of the edge's
  // triangles.
  ++stamp_;
  for (int i = 0; i < star.spokes(); ++i)
    stamps_[star.ring[i]] = stamp_;
  int shared = 0;
  for (int i = 0; i < other.spokes(); ++i)
    shared += int{stamps_[other.ring[i]] == stamp_};
  if (shared != (star.closed ? 2 : 1))
    return false;
  if (mesh_.freedom(star.centre) != BlockMesh::Movable && star.closed)
  {
    // A group may not vanish from between its borders.
    const auto groupAt = [&](int i)
    { return mesh_.groupOf(BlockMesh::triangleOf(star.corners[(spoke + i) % count])); };
    if (groupAt(0) != groupAt(1) || groupAt(count - 1) != groupAt(count - 2))
      return false;
  }
  return mesh_.freedom(other.centre) == BlockMesh::Movable || keepsWalls(star, spoke);
}

bool EditRules::mayFlip(std::int32_t corner) const
{
  const std::int32_t other = mesh_.twin(corner);
  const std::int32_t triangle = BlockMesh::triangleOf(corner);
  if (other < 0 || mesh_.groupOf(triangle) != mesh_.groupOf(BlockMesh::triangleOf(other)))
    return false;
  const std::int32_t a = mesh_.vertexAt(corner);
  const std::int32_t b = mesh_.vertexAt(other);
  const std::int32_t c = mesh_.vertexAt(BlockMesh::previous(corner));
  const std::int32_t d = mesh_.vertexAt(BlockMesh::previous(other));
  Star star; // NOLINT(*-member-init): gather() fills it
  return mesh_.isEditable(a) && mesh_.isEditable(b) && mesh_.isEditable(c) && mesh_.isEditable(d) &&
         !(mesh_.isLocked(a) && mesh_.isLocked(b)) &&
         (mesh_.walls(c) & mesh_.walls(d) & (mesh_.isCap(triangle) ? lockedBit : ~0U)) == 0 &&
         mesh_.gather(c, star) && std::count(star.ring.begin(), star.ring.begin() + star.spokes(), d) == 0;
}

} // namespace isodiamond::decimation
