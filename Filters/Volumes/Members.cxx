#include "Filters/Volumes/Members.h"

#include "Filters/Support/Calls.h"
#include "Filters/Volumes/VolumeInPieces.h"

#include "vtkBoundingBox.h"

#include <algorithm>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::SampleBox;

/// In a box of a volume's points. `whole` is the volume's size.
std::int64_t CountCells(const SampleBox& points, const std::array<std::int64_t, 3>& whole)
{
  const SampleBox cells = CellsOf(points, whole);
  return cells.empty() ? 0 : cells.size[0] * cells.size[1] * cells.size[2];
}

vtkBoundingBox BoundsOf(const Member& member, const SampleBox& points)
{
  const vtkSmartPointer<vtkDataSet> volume = NewVolume(member.Geometry);
  Extent extent = member.Geometry.Points;
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis] += static_cast<int>(points.first[axis]);
    extent[2 * axis + 1] = extent[2 * axis] + static_cast<int>(points.size[axis]) - 1;
  }
  volume->Crop(extent.data());
  return {volume->GetBounds()};
}

} // namespace

std::vector<Member> GatherMembers(std::span<const Block> blocks, std::span<const std::optional<Field>> fields,
                                  bool carry, const Ranks& ranks)
{
  vtkMultiProcessStream own;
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
    if (field && FailureOf([&] { forms = FormsOf(*field, carry); }))
    {
      forms = FormsOf(*field, false);
    }
    const Place place = PlaceOf(AsVolume(block.Input));
    SampleBox points{{}, SizeOf(place.Points)};
    FailureOf([&] { points = OwnPoints(AsVolume(block.Input)); });
    own << block.Set << i << (field && field->OnCells);
    for (int axis = 0; axis < 3; ++axis)
    {
      own << static_cast<int>(points.first[axis]) << static_cast<int>(points.size[axis]);
    }
    Write(own, place);
    Write(own, forms);
  }
  std::vector<Member> members;
  int rank = 0;
  for (vtkMultiProcessStream& stream : ranks.Gather(own))
  {
    while (!stream.Empty())
    {
      Member& member = members.emplace_back();
      member.Rank = rank;
      stream >> member.Set >> member.Block >> member.OnCells;
      for (int axis = 0, first = 0, size = 0; axis < 3; ++axis)
      {
        stream >> first >> size;
        member.Own.first[axis] = first;
        member.Own.size[axis] = size;
      }
      member.Geometry = ReadPlace(stream);
      member.Arrays = ReadForms(stream);
    }
    ++rank;
  }
  return members;
}

std::vector<Place> PlacesOf(std::span<const Member> members)
{
  std::vector<Place> places;
  std::ranges::transform(members, std::back_inserter(places), &Member::Geometry);
  return places;
}

std::vector<SampleBox> PointsToUse(std::span<const Member> members, const Layout& layout)
{
  std::vector<SampleBox> owned;
  for (std::size_t i = 0; i < members.size(); ++i)
  {
    owned.push_back(Shifted(members[i].Own, layout.Boxes[i].first));
  }
  const auto whole = SizeOf(layout.Whole.Points);
  const auto isOwned = [&](const SampleBox& points)
  {
    std::int64_t cells = CountCells(points, whole);
    for (auto box = owned.begin(); box != owned.end() && cells > 0; ++box)
    {
      cells -= CountCells(Intersection(*box, points), whole);
    }
    return cells <= 0;
  };
  std::vector<SampleBox> used = owned;
  for (std::size_t i = 0; i < members.size(); ++i)
  {
    const SampleBox& all = layout.Boxes[i];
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
  const SampleBox points{{}, SizeOf(member.Geometry.Points)};
  if (member.Own == points)
  {
    return false;
  }
  const vtkBoundingBox reach = BoundsOf(member, points);
  std::array<double, 3> middle{};
  BoundsOf(member, member.Own.empty() ? points : member.Own).GetCenter(middle.data());
  const auto isNeighbor = [&](const Member& other)
  {
    const vtkBoundingBox bounds = other.Own.empty() ? vtkBoundingBox() : BoundsOf(other, other.Own);
    // One that also covers the member's own cells is another data set in the same place.
    return bounds.IsValid() && bounds.Intersects(reach) &&
           (member.Own.empty() || !bounds.ContainsPoint(middle.data()));
  };
  return std::ranges::any_of(all, isNeighbor);
}

} // namespace vtkIsodiamond
