#include "Filters/Volumes/Members.h"

#include "Filters/Volumes/VolumeInPieces.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

/// The number of cells in a box of a volume's points. `whole` is the volume's size.
std::int64_t CountCells(const SampleBox& points, const std::array<std::int64_t, 3>& whole)
{
  const SampleBox cells = cellsBetween(points, whole);
  return cells.empty() ? 0 : cells.size[0] * cells.size[1] * cells.size[2];
}

} // namespace

std::vector<Member> GatherMembers(std::span<const Block> blocks, std::span<const std::optional<Field>> fields,
                                  bool carry, const Collectives& ranks)
{
  isodiamond::Bytes own;
  for (int i = 0; i < std::ssize(blocks); ++i)
  {
    const Block& block = blocks[i];
    const std::optional<Field>& field = fields[i];
    // A partition without the array is left empty, as any block is. A rank's piece must have it.
    if (!IsVolume(block.Input) || !AsVolume(block.Input) || (!field && block.Set != PlainSet))
    {
      continue;
    }
    // A piece that fails here fails again when it is viewed, and every rank then hears of it.
    std::vector<ArrayForm> forms;
    if (field && failureOf([&] { forms = FormsOf(*field, carry); }))
    {
      forms = FormsOf(*field, false);
    }
    const GridGeometry grid = GeometryOf(AsVolume(block.Input));
    SampleBox points = grid.points();
    failureOf([&] { points = OwnPoints(AsVolume(block.Input)); });
    isodiamond::sendList(own, block.Set);
    isodiamond::send(own, std::array{ranks.rank(), i});
    isodiamond::send(own, field && field->OnCells);
    grid.sendIn(own);
    isodiamond::send(own, points);
    SendForms(own, forms);
  }
  std::vector<Member> members;
  for (const isodiamond::Bytes& bytes : ranks.toAll(own))
  {
    for (isodiamond::Received message(bytes); !message.done();)
    {
      members.push_back({message.text(), message.value<int>(), message.value<int>(), message.value<bool>(),
                         GridGeometry::from(message), message.value<SampleBox>(), ReadForms(message)});
    }
  }
  return members;
}

std::vector<GridGeometry> GeometriesOf(std::span<const Member> members)
{
  std::vector<GridGeometry> grids;
  std::ranges::transform(members, std::back_inserter(grids), &Member::Geometry);
  return grids;
}

std::vector<SampleBox> PointsToUse(std::span<const Member> members, const CommonLattice& lattice)
{
  std::vector<SampleBox> owned;
  owned.reserve(members.size());
  for (std::size_t i = 0; i < members.size(); ++i)
  {
    owned.push_back(shifted(members[i].Own, lattice.boxes[i].first));
  }
  const auto whole = SizeOf(lattice.whole.extent);
  const auto isOwned = [&](const SampleBox& points)
  {
    std::int64_t cells = CountCells(points, whole);
    for (auto box = owned.begin(); box != owned.end() && cells > 0; ++box)
    {
      cells -= CountCells(intersection(*box, points), whole);
    }
    return cells <= 0;
  };
  std::vector<SampleBox> used = owned;
  for (std::size_t i = 0; i < members.size(); ++i)
  {
    const SampleBox& all = lattice.boxes[i];
    const SampleBox& own = owned[i];
    if (own.empty())
    {
      used[i] = isOwned(all) ? own : all;
      continue;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      SampleBox below = own;
      below.first[axis] = all.first[axis];
      below.size[axis] = own.first[axis] - all.first[axis] + 1;
      SampleBox above = own;
      above.first[axis] += own.size[axis] - 1;
      above.size[axis] = all.first[axis] + all.size[axis] - above.first[axis];
      used[i].first[axis] = isOwned(below) ? own.first[axis] : all.first[axis];
      used[i].size[axis] = above.first[axis] + (isOwned(above) ? 1 : above.size[axis]) - used[i].first[axis];
    }
  }
  return used;
}

bool LeavesGhostsToNeighbor(const Member& member, std::span<const Member> all)
{
  const SampleBox points = member.Geometry.points();
  if (member.Own == points)
  {
    return false;
  }
  const isodiamond::WorldBox reach = boundsOf(member.Geometry, points);
  const isodiamond::WorldBox own = boundsOf(member.Geometry, member.Own.empty() ? points : member.Own);
  const isodiamond::Double3 middle = (own.low + own.high) / 2;
  const auto isNeighbor = [&](const Member& other)
  {
    const isodiamond::WorldBox bounds = boundsOf(other.Geometry, other.Own);
    // A block that also covers the member's own cells is a coincident data set, and no neighbour.
    return !other.Own.empty() && bounds.meets(reach) &&
           (member.Own.empty() || !bounds.meets({middle, middle}));
  };
  return std::ranges::any_of(all, isNeighbor);
}

} // namespace vtkIsodiamond
