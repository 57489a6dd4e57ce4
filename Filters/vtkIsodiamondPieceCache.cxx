#include "vtkIsodiamondPieceCache.h"

#include "vtkIsodiamondCalls.h"
#include "vtkIsodiamondLayout.h"

#include <algorithm>
#include <map>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Failure;
using isodiamond::SampleBox;
using isodiamond::Status;

/// What every rank learns of a block.
struct Member
{
  int Rank = 0;
  int Block = 0;
  bool OnCells = false;
  Place Geometry;
  /// As from FormsOf(). Empty if it lacks the field.
  std::vector<ArrayForm> Arrays;
};

/// By set, and then by rank and block.
std::map<std::string, std::vector<Member>> GatherMembers(std::span<const Block> blocks,
                                                         std::span<const std::optional<Field>> fields,
                                                         bool carry, const Ranks& ranks)
{
  vtkMultiProcessStream own;
  for (int i = 0; i < std::ssize(blocks); ++i)
  {
    const Block& block = blocks[i];
    const std::optional<Field>& field = fields[i];
    // A partition without the array is left empty, as any block is. A rank's piece must have it.
    if (block.Set.empty() || !IsVolume(block.Input) || !AsVolume(block.Input) ||
        (!field && block.Set != PlainSet))
    {
      continue;
    }
    std::vector<ArrayForm> forms;
    if (field && FailureOf([&] { forms = FormsOf(*field, carry); }))
    {
      // The piece fails again when it is viewed, and every rank then hears of it.
      forms = FormsOf(*field, false);
    }
    own << block.Set << i << (field && field->OnCells);
    Write(own, PlaceOf(AsVolume(block.Input)));
    Write(own, forms);
  }
  std::map<std::string, std::vector<Member>> sets;
  int rank = 0;
  for (vtkMultiProcessStream& stream : ranks.Gather(own))
  {
    while (!stream.Empty())
    {
      std::string set;
      stream >> set;
      Member& member = sets[set].emplace_back();
      member.Rank = rank;
      stream >> member.Block >> member.OnCells;
      member.Geometry = ReadPlace(stream);
      member.Arrays = ReadForms(stream);
    }
    ++rank;
  }
  return sets;
}

/// Those of `first`, without the carried ones that another member lacks.
std::vector<ArrayForm> CommonArrays(const Member& first, std::span<const Member> members)
{
  std::vector<ArrayForm> common = first.Arrays;
  for (const Member& member : members)
  {
    const auto lacks = [&](const ArrayForm& form)
    { return std::ranges::none_of(member.Arrays, [&](const ArrayForm& own) { return own.Matches(form); }); };
    common.erase(std::remove_if(common.begin() + 1, common.end(), lacks), common.end());
  }
  return common;
}

/// One of so many slabs of a box, which share their faces.
SampleBox SlabOf(SampleBox box, std::int64_t index, std::int64_t count)
{
  const int axis = box.size[2] > 1 ? 2 : 1;
  const std::int64_t cells = box.size[axis] - 1;
  box.first[axis] += cells * index / count;
  box.size[axis] = cells * (index + 1) / count - cells * index / count + 1;
  return box;
}

std::vector<Place> PlacesOf(std::span<const Member> members)
{
  std::vector<Place> places;
  std::ranges::transform(members, std::back_inserter(places), &Member::Geometry);
  return places;
}

/// Lends each volume that has no piece on this rank a block of its set that gets no other mesh.
void LendBlocks(std::span<const Block> blocks, std::span<const std::optional<Field>> fields,
                PieceCache::Found& found)
{
  std::vector<bool> spare(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    spare[i] = !fields[i] || found.Taken[i];
  }
  for (const Pieced& volume : found.Volumes)
  {
    std::ranges::for_each(volume.Blocks, [&](std::size_t block) { spare[block] = false; });
  }
  for (Pieced& volume : found.Volumes)
  {
    for (std::size_t i = 0; i < blocks.size() && volume.Blocks.empty(); ++i)
    {
      if (spare[i] && blocks[i].Set == volume.Set)
      {
        spare[i] = false;
        volume.Blocks.push_back(i);
      }
    }
  }
}

/// Joins the members of one set.
class Joiner
{
public:
  Joiner(std::span<const std::optional<Field>> fields, const PieceRequest& request, const Ranks& ranks,
         PieceCache::Found& found)
      : Fields(fields), Request(request), Team(ranks), Result(found)
  {
  }

  void Join(const std::string& set, std::span<const Member> members, const isodiamond::Control& control)
  {
    const std::vector<Place> places = PlacesOf(members);
    const bool alike = std::ranges::count(places, places.front()) == std::ssize(places);
    // The lone block of a multiblock stays with its rank, so that the ranks work on their blocks at once.
    if (set == PlainSet || (HasPartitions(set) ? members.size() == 1 : members.size() > 1 && alike))
    {
      this->Attempt(set, members, control);
      return;
    }
    const Grouping grouping = Group(places);
    this->Result.Cracked = this->Result.Cracked || grouping.Cracked;
    for (const std::vector<std::size_t>& group : grouping.Groups)
    {
      if (group.size() > 1)
      {
        std::vector<Member> own;
        std::ranges::transform(group, std::back_inserter(own), [&](std::size_t i) { return members[i]; });
        this->Attempt(set, own, control);
      }
    }
  }

private:
  void Attempt(const std::string& set, std::span<const Member> members, const isodiamond::Control& control)
  {
    if (const auto failure = FailureOf([&] { this->MakeVolume(set, members, control); }))
    {
      this->Result.Failures.push_back(*failure);
    }
  }

  /// It fails on all ranks or on none.
  void MakeVolume(const std::string& set, std::span<const Member> members, const isodiamond::Control& control)
  {
    const auto first = std::ranges::find_if(members, [](const Member& m) { return !m.Arrays.empty(); });
    const bool refused = !this->Request.Refusal.empty();
    if (first == members.end() || (members.size() == 1 && (refused || !this->Team.Several())))
    {
      return;
    }
    const std::optional<Layout> layout = LayOut(PlacesOf(members));
    if (!layout && members.size() == 1)
    {
      // As a block, it gets the message that says what is wrong with it.
      return;
    }
    if (!layout)
    {
      this->Take(members);
      throw Failure(Status::InvalidVolume,
                    "The ranks' pieces of the volume do not lie on one lattice, so their meshes would part "
                    "along the seams. Apply Resample To Image first.");
    }
    const bool copies =
        members.size() > 1 && std::ranges::count(layout->Boxes, layout->Boxes.front()) == std::ssize(members);
    if (refused && copies)
    {
      this->Take(members.subspan(1));
      return;
    }
    this->Take(members);
    if (refused)
    {
      throw Failure(Status::InvalidVolume, this->Request.Refusal);
    }
    Field like = this->Request.Like;
    like.OnCells = first->OnCells;
    Pieced volume(like, NewVolume(layout->Whole), CommonArrays(*first, members));
    volume.Set = set;
    std::vector<isodiamond::Piece> pieces;
    this->Team.Together([&] { pieces = this->PiecesOf(members, *layout, copies, volume); });
    volume.Volume = ValueOf(
        isodiamond::PiecedVolume::ofPieces(volume.Outline, std::move(pieces), this->Team.AsTeam(), control));
    this->Result.Volumes.push_back(std::move(volume));
  }

  void Take(std::span<const Member> members)
  {
    for (const Member& member : members)
    {
      if (member.Rank == this->Team.Rank())
      {
        this->Result.Taken[member.Block] = true;
      }
    }
  }

  /// Of ranks that have `copies` of the whole, each takes a slab.
  std::vector<isodiamond::Piece> PiecesOf(std::span<const Member> members, const Layout& layout, bool copies,
                                          Pieced& volume) const
  {
    const auto whole = SizeOf(layout.Whole.Points);
    std::vector<isodiamond::Piece> pieces;
    for (int i = 0; i < std::ssize(members); ++i)
    {
      const SampleBox& points = layout.Boxes[i];
      // VTK gives cells to a piece that is one point thick, but they are none of the volume's.
      const bool flat = std::ranges::count(points.size, 1) > std::ranges::count(whole, 1);
      if (members[i].Rank != this->Team.Rank() || (flat && volume.Samples.OnCells))
      {
        continue;
      }
      const Field field = this->Fields[members[i].Block].value_or(Field{});
      if (field.Array)
      {
        std::ignore = ArraysToCarry(field, this->Request.Carry);
      }
      isodiamond::Piece& piece = pieces.emplace_back(volume.PieceOf(field, points.first, Duplicates::Kept));
      if (copies)
      {
        piece.used = SlabOf(piece.box, i, std::ssize(members));
      }
      volume.Blocks.push_back(members[i].Block);
    }
    return pieces;
  }

  std::span<const std::optional<Field>> Fields;
  const PieceRequest& Request;
  const Ranks& Team;
  PieceCache::Found& Result;
};

} // namespace

PieceCache::Found& PieceCache::Get(vtkAlgorithm* filter, std::span<const Block> blocks,
                                   std::span<const std::optional<Field>> fields, const PieceRequest& request,
                                   const Ranks& ranks, const isodiamond::Control& control)
{
  Key key{TimesOf(OriginalInput(filter)), {}, request, ranks.Size()};
  for (const std::optional<Field>& field : fields)
  {
    key.Fields.push_back(field ? std::optional(KeyOf(*field)) : std::nullopt);
  }
  if (ranks.All(this->Last && this->Last->Failures.empty() && key == this->Source) && this->Last)
  {
    return *this->Last;
  }
  this->Source = std::move(key);
  Found& found = this->Last.emplace(Found{{}, {}, false, std::vector<bool>(blocks.size())});
  if (!ranks.Several() && blocks.size() < 2)
  {
    return found;
  }
  Joiner joiner(fields, request, ranks, found);
  for (const auto& [set, members] : GatherMembers(blocks, fields, request.Carry, ranks))
  {
    joiner.Join(set, members, control);
  }
  LendBlocks(blocks, fields, found);
  this->VolumesMade += found.Volumes.size();
  return found;
}

void PieceCache::Print(ostream& os, vtkIndent indent) const
{
  os << indent << "PiecedVolumesMade: " << this->VolumesMade << "\n";
}

std::vector<std::vector<vtkPointSet*>> OutputsOf(const Pieced& volume, std::span<const Block> blocks,
                                                 vtkInformationVector* outputs, int meshType)
{
  std::vector<std::vector<vtkPointSet*>> lists;
  lists.reserve(volume.Blocks.size());
  for (const std::size_t block : volume.Blocks)
  {
    lists.push_back(blocks[block].Outputs);
  }
  if (lists.empty())
  {
    auto list = AddPartition(outputs, volume.Set, meshType);
    if (!list.empty())
    {
      lists.push_back(std::move(list));
    }
  }
  return lists;
}

} // namespace vtkIsodiamond
