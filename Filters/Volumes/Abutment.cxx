#include "Filters/Volumes/Abutment.h"

#include "Core/Support/DisjointSets.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace vtkIsodiamond
{
namespace
{

/// The relative difference allowed on a shared face, whose samples may have been computed twice, in floats.
constexpr double FaceTolerance = 1e-6;

/// A joined volume holds a copy of the whole box around its blocks. So blocks stay separate if that box has
/// more than SmallVolume samples, and also more than LargestGrowth times the samples of the blocks.
constexpr double SmallVolume = 1 << 27;
constexpr double LargestGrowth = 16;

/// Steps of the golden ratio, modulo 1, give each sample of a checksum a different weight.
constexpr double GoldenStep = 0.618034;

/// A checksum of the samples of a face, which may be on another rank.
struct Fingerprint
{
  /// With a weight for each position, so that differences do not cancel.
  double Sum = 0;
  double MissingSum = 0;
  double Magnitude = 0;

  [[nodiscard]] bool Agrees(const Fingerprint& other) const
  {
    return this->MissingSum == other.MissingSum &&
           (this->Sum == other.Sum || std::abs(this->Sum - other.Sum) <= FaceTolerance * this->Magnitude);
  }
};

/// A member, and the first point and the size of a face of it.
using Face = std::tuple<std::size_t, std::array<std::int64_t, 3>, std::array<std::int64_t, 3>>;

/// Two members that abut.
struct Contact
{
  std::array<std::size_t, 2> Members;
  /// The shared face in each member, if the two have samples in common.
  std::optional<std::array<Face, 2>> Faces;
};

struct Contacts
{
  std::vector<Contact> Abutting;
  /// For each member, the members that it overlaps.
  std::vector<std::vector<std::size_t>> Overlapping;
};

void AddContact(std::span<const Member> members, const isodiamond::NeighborGrids& pair, Contacts& contacts)
{
  const auto [a, b] = pair.indices;
  const auto& boxes = pair.lattice.boxes;
  const SampleBox common =
      intersection(shifted(members[a].Own, boxes[0].first), shifted(members[b].Own, boxes[1].first));
  std::vector<std::int64_t> thinSides;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (SizeOf(pair.lattice.whole.extent)[axis] == 1)
    {
      continue;
    }
    // Slices through a volume are no parts of it.
    if (boxes[0].size[axis] == 1 || boxes[1].size[axis] == 1)
    {
      return;
    }
    if (common.size[axis] < 2)
    {
      thinSides.push_back(common.size[axis]);
    }
  }
  const auto faceOf = [&](std::size_t member, const SampleBox& box) {
    return Face{member, shifted(common, {-box.first[0], -box.first[1], -box.first[2]}).first, common.size};
  };
  const bool onCells = members[a].OnCells;
  if (thinSides.empty())
  {
    contacts.Overlapping[a].push_back(b);
    contacts.Overlapping[b].push_back(a);
  }
  else if (thinSides.size() == 1 && thinSides[0] == 1 && !onCells)
  {
    contacts.Abutting.push_back({{a, b}, std::array{faceOf(a, boxes[0]), faceOf(b, boxes[1])}});
  }
  else if (thinSides.size() == 1 && thinSides[0] == (onCells ? 1 : 0))
  {
    contacts.Abutting.push_back({{a, b}, std::nullopt});
  }
}

Fingerprint FingerprintOf(const Field& field, const Face& face)
{
  const auto& [member, first, size] = face;
  const auto points = SizeOf(ExtentOf(field.DataSet));
  Fingerprint print;
  double weight = 0;
  for (std::int64_t i = 0; i < size[0] * size[1] * size[2]; ++i)
  {
    const std::int64_t row = i / size[0];
    const vtkIdType point = first[0] + i % size[0] +
                            points[0] * (first[1] + row % size[1] + points[1] * (first[2] + row / size[1]));
    for (int c = 0; c < field.Array->GetNumberOfComponents() && point < field.Array->GetNumberOfTuples(); ++c)
    {
      weight += weight < 1 - GoldenStep ? GoldenStep : GoldenStep - 1;
      const double value = field.Array->GetComponent(point, c);
      const bool missing = !std::isfinite(value) || value == field.FillValue;
      print.MissingSum += missing ? 1 + weight : 0;
      print.Sum += missing ? 0 : (1 + weight) * value;
      print.Magnitude += missing ? 0 : std::abs(value);
    }
  }
  return print;
}

void DropDisagreeing(std::vector<Contact>& contacts, std::span<const Member> members,
                     std::span<const std::optional<Field>> fields, const Collectives& ranks)
{
  std::map<Face, Fingerprint> prints;
  for (const Contact& contact : contacts)
  {
    for (int side = 0; contact.Faces && side < 2; ++side)
    {
      prints[(*contact.Faces)[side]];
    }
  }
  isodiamond::Bytes own;
  for (const auto& [face, unknown] : prints)
  {
    if (const Member& member = members[std::get<0>(face)]; member.Rank == ranks.rank())
    {
      isodiamond::send(own, FingerprintOf(fields[member.Block].value_or(Field{}), face));
    }
  }
  const std::vector<isodiamond::Bytes> all = ranks.toAll(own);
  std::vector<isodiamond::Received> messages(all.begin(), all.end());
  for (auto& [face, print] : prints)
  {
    print = messages[members[std::get<0>(face)].Rank].value<Fingerprint>();
  }
  std::erase_if(contacts,
                [&](const Contact& contact) {
                  return contact.Faces && !prints[(*contact.Faces)[0]].Agrees(prints[(*contact.Faces)[1]]);
                });
}

bool CanFormVolume(std::span<const Member> members, const std::vector<std::size_t>& group)
{
  const auto countPoints = [](const GridGeometry& grid)
  {
    const auto size = SizeOf(grid.extent);
    return static_cast<double>(size[0]) * static_cast<double>(size[1]) * static_cast<double>(size[2]);
  };
  std::vector<GridGeometry> grids;
  double points = 0;
  for (const std::size_t i : group)
  {
    points += countPoints(grids.emplace_back(members[i].Geometry));
  }
  const std::optional<CommonLattice> lattice = commonLatticeOf(grids);
  return lattice && countPoints(lattice->whole) <= std::max(SmallVolume, LargestGrowth * points);
}

/// Unites the groups that abut, unless a member of one overlaps a member of the other.
isodiamond::DisjointSets<> Merge(const isodiamond::GridGroups& grouping, const Contacts& contacts)
{
  std::vector<std::int64_t> groupOf(contacts.Overlapping.size());
  std::vector<std::vector<std::size_t>> overlapped(grouping.groups.size());
  for (std::int64_t group = 0; group < std::ssize(grouping.groups); ++group)
  {
    for (const std::size_t member : grouping.groups[group])
    {
      groupOf[member] = group;
      std::ranges::copy(contacts.Overlapping[member], std::back_inserter(overlapped[group]));
    }
  }
  isodiamond::DisjointSets<> sets(std::ssize(grouping.groups));
  const auto rootOf = [&](std::size_t member) { return sets.find(groupOf[member]); };
  for (const Contact& contact : contacts.Abutting)
  {
    const auto [first, second] = std::minmax({rootOf(contact.Members[0]), rootOf(contact.Members[1])});
    if (first != second && std::ranges::count(overlapped[second], first, rootOf) == 0)
    {
      sets.unite(first, second);
      std::ranges::copy(std::exchange(overlapped[second], {}), std::back_inserter(overlapped[first]));
    }
  }
  return sets;
}

} // namespace

void MergeAbutting(isodiamond::GridGroups& grouping, std::span<const Member> members,
                   std::span<const std::optional<Field>> fields, bool acrossRanks, const Collectives& ranks)
{
  if (grouping.groups.size() < 2)
  {
    return;
  }
  Contacts contacts{{}, std::vector<std::vector<std::size_t>>(members.size())};
  forEachNeighborGrids(GeometriesOf(members),
                       [&](const isodiamond::NeighborGrids& pair) { AddContact(members, pair, contacts); });
  std::erase_if(contacts.Abutting,
                [&](const Contact& contact)
                {
                  const Member& a = members[contact.Members[0]];
                  const Member& b = members[contact.Members[1]];
                  return a.Set == b.Set || a.OnCells != b.OnCells || (a.Rank != b.Rank && !acrossRanks);
                });
  DropDisagreeing(contacts.Abutting, members, fields, ranks);
  const auto differInType = [&](const Contact& contact)
  { return !members[contact.Members[0]].Arrays[0].Matches(members[contact.Members[1]].Arrays[0]); };
  grouping.cracked = std::erase_if(contacts.Abutting, differInType) > 0 || grouping.cracked;
  // Where several could be a block's partner, the nearest in the tree is, and then the first.
  std::ranges::sort(contacts.Abutting, {},
                    [&](const Contact& contact)
                    {
                      const std::string& a = members[contact.Members[0]].Set;
                      const std::string& b = members[contact.Members[1]].Set;
                      const auto depth = std::count(a.begin(), std::ranges::mismatch(a, b).in1, '/');
                      return std::pair(-depth, contact.Members);
                    });

  isodiamond::DisjointSets<> sets = Merge(grouping, contacts);
  std::map<std::int64_t, std::vector<std::size_t>> merged;
  for (std::size_t group = 0; group < grouping.groups.size(); ++group)
  {
    merged[sets.find(static_cast<std::int64_t>(group))].push_back(group);
  }
  const std::vector<std::vector<std::size_t>> before = std::exchange(grouping.groups, {});
  for (const auto& [first, parts] : merged)
  {
    std::vector<std::size_t> all;
    for (const std::size_t part : parts)
    {
      std::ranges::copy(before[part], std::back_inserter(all));
    }
    std::ranges::sort(all);
    if (parts.size() == 1 || CanFormVolume(members, all))
    {
      grouping.groups.push_back(all);
      continue;
    }
    grouping.cracked = true;
    std::ranges::transform(parts, std::back_inserter(grouping.groups),
                           [&](std::size_t part) { return before[part]; });
  }
}

} // namespace vtkIsodiamond
