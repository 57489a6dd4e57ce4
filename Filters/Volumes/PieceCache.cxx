#include "Filters/Volumes/PieceCache.h"

#include "Filters/Volumes/Abutment.h"

#include <algorithm>
#include <map>

namespace vtkIsodiamond
{
namespace
{

/// The arrays of `first`, without the carried arrays that another member lacks.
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

/// One of `count` slabs of a box. Neighbouring slabs share a face.
SampleBox SlabOf(SampleBox box, std::int64_t index, std::int64_t count)
{
  const int axis = box.size[2] > 1 ? 2 : 1;
  const std::int64_t cells = box.size[axis] - 1;
  box.first[axis] += cells * index / count;
  box.size[axis] = cells * (index + 1) / count - cells * index / count + 1;
  return box;
}

/// The volumes within each set: a plain data set, a partitioned one, or one block on several ranks.
isodiamond::GridGroups GroupWithinSets(std::span<const Member> members)
{
  std::map<std::string, std::vector<std::size_t>> sets;
  for (std::size_t i = 0; i < members.size(); ++i)
  {
    sets[members[i].Set].push_back(i);
  }
  isodiamond::GridGroups grouping;
  for (const auto& [set, indices] : sets)
  {
    std::vector<GridGeometry> grids;
    std::ranges::transform(indices, std::back_inserter(grids),
                           [&](std::size_t i) { return members[i].Geometry; });
    const bool alike = std::ranges::count(grids, grids.front()) == std::ssize(grids);
    if (set == PlainSet || (alike && !HasPartitions(set)))
    {
      grouping.groups.push_back(indices);
      continue;
    }
    isodiamond::GridGroups own = groupByLattice(grids);
    grouping.cracked = grouping.cracked || own.cracked;
    for (std::vector<std::size_t>& group : own.groups)
    {
      std::ranges::transform(group, group.begin(), [&list = indices](std::size_t i) { return list[i]; });
      grouping.groups.push_back(group);
    }
  }
  return grouping;
}

/// A volume without a piece on this rank gets the outputs of a block in its set that has no other mesh.
void AssignSpareBlocks(std::span<const Block> blocks, PieceCache::Found& found)
{
  std::vector<bool> spare(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    spare[i] = !found.WholeFields[i];
  }
  for (const VolumeInPieces& volume : found.Volumes)
  {
    std::ranges::for_each(volume.Blocks, [&](std::size_t block) { spare[block] = false; });
  }
  for (VolumeInPieces& volume : found.Volumes)
  {
    for (std::size_t i = 0; i < blocks.size() && volume.Blocks.empty(); ++i)
    {
      if (spare[i] && volume.Sets.contains(blocks[i].Set))
      {
        spare[i] = false;
        volume.Blocks.push_back(i);
      }
    }
  }
}

/// Makes volumes of the groups of members.
class Joiner
{
public:
  Joiner(std::span<const std::optional<Field>> fields, const PieceRequest& request, const Collectives& ranks,
         PieceCache::Found& found)
      : Fields(fields), Request(request), Ranks(ranks), Result(found)
  {
  }

  void Join(std::span<const Member> members, const Control& control)
  {
    isodiamond::GridGroups grouping = GroupWithinSets(members);
    MergeAbutting(grouping, members, this->Fields, this->Request.Refusal.empty(), this->Ranks);
    this->Result.Cracked = grouping.cracked;
    for (const std::vector<std::size_t>& group : grouping.groups)
    {
      std::vector<Member> own;
      std::ranges::transform(group, std::back_inserter(own), [&](std::size_t i) { return members[i]; });
      const Member& first = own.front();
      // The lone block of a multiblock stays with its rank, so that the ranks work on their blocks at once.
      const bool spread =
          own.size() > 1 || first.Set == PlainSet ||
          (HasPartitions(first.Set) && std::ranges::count(members, first.Set, &Member::Set) == 1);
      if (const auto failure = spread ? failureOf([&] { this->MakeVolume(own, control); }) : std::nullopt)
      {
        this->Result.Failures.push_back(*failure);
      }
      if (own.size() == 1 && first.Rank == this->Ranks.rank())
      {
        if (std::optional<Field>& whole = this->Result.WholeFields[first.Block])
        {
          whole->DropsDuplicates = whole->DropsDuplicates || LeavesGhostsToNeighbor(first, members);
        }
      }
    }
  }

private:
  /// Fails on all ranks or on none.
  void MakeVolume(std::span<const Member> members, const Control& control)
  {
    const auto first = std::ranges::find_if(members, [](const Member& m) { return !m.Arrays.empty(); });
    const bool refused = !this->Request.Refusal.empty();
    if (first == members.end() || (members.size() == 1 && (refused || !this->Ranks.several())))
    {
      return;
    }
    const std::optional<CommonLattice> lattice = commonLatticeOf(GeometriesOf(members));
    if (!lattice && members.size() == 1)
    {
      // As a block, it gets the message that says what is wrong with it.
      return;
    }
    if (!lattice)
    {
      this->RemoveWholeFields(members);
      throw Failure(Status::InvalidVolume,
                    "The ranks' pieces of the volume do not lie on one lattice, so their meshes would part "
                    "along the seams. Apply Resample To Image first.");
    }
    const bool copies = members.size() > 1 &&
                        std::ranges::count(lattice->boxes, lattice->boxes.front()) == std::ssize(members);
    if (refused && copies)
    {
      this->RemoveWholeFields(members.subspan(1));
      return;
    }
    this->RemoveWholeFields(members);
    const std::vector<SampleBox> used = PointsToUse(members, *lattice);
    if (this->Request.Assembled && members.front().Rank == members.back().Rank)
    {
      this->Ranks.together([&] { this->AssembleOwn(members, *lattice, used, *this->Request.Assembled); });
      return;
    }
    if (refused)
    {
      throw Failure(Status::InvalidVolume, this->Request.Refusal);
    }
    Field like = this->Request.FieldOptions;
    like.OnCells = first->OnCells;
    VolumeInPieces volume(like, NewVolume(lattice->whole), CommonArrays(*first, members));
    std::ranges::transform(members, std::inserter(volume.Sets, volume.Sets.end()), &Member::Set);
    std::vector<isodiamond::Piece> pieces;
    this->Ranks.together([&] { pieces = this->PiecesOf(members, *lattice, used, copies, volume); });
    volume.Volume = valueOf(
        isodiamond::PiecedVolume::ofPieces(volume.Outline, std::move(pieces), this->Ranks.team(), control));
    this->Result.Volumes.push_back(std::move(volume));
  }

  void RemoveWholeFields(std::span<const Member> members)
  {
    for (const Member& member : members)
    {
      if (member.Rank == this->Ranks.rank())
      {
        this->Result.WholeFields[member.Block].reset();
      }
    }
  }

  void AssembleOwn(std::span<const Member> members, const CommonLattice& lattice,
                   std::span<const SampleBox> used, AssembledArrays arrays)
  {
    if (members.front().Rank != this->Ranks.rank())
    {
      return;
    }
    std::vector<Field> fields;
    std::ranges::transform(members, std::back_inserter(fields),
                           [&](const Member& member)
                           { return this->Fields[member.Block].value_or(Field{}); });
    this->Result.WholeFields[members.front().Block] =
        this->Result.Assemblies.emplace_back(Assemble(fields, lattice, used, arrays)).Samples;
  }

  /// This rank's pieces. If the members are `copies` of the whole volume, each takes one slab.
  std::vector<isodiamond::Piece> PiecesOf(std::span<const Member> members, const CommonLattice& lattice,
                                          std::span<const SampleBox> used, bool copies,
                                          VolumeInPieces& volume) const
  {
    const auto whole = SizeOf(lattice.whole.extent);
    std::vector<isodiamond::Piece> pieces;
    for (int i = 0; i < std::ssize(members); ++i)
    {
      const SampleBox& points = lattice.boxes[i];
      // VTK gives cells to a piece that is one point thick, but they are none of the volume's.
      const bool thin = std::ranges::count(points.size, 1) > std::ranges::count(whole, 1);
      if (members[i].Rank != this->Ranks.rank() || (thin && volume.Samples.OnCells))
      {
        continue;
      }
      Field field = this->Fields[members[i].Block].value_or(Field{});
      field.DropsDuplicates = false;
      if (field.Array)
      {
        std::ignore = ArraysToCarry(field, this->Request.Carry);
      }
      isodiamond::Piece& piece = pieces.emplace_back(volume.PieceOf(field, points.first));
      piece.used = copies          ? SlabOf(piece.box, i, std::ssize(members))
                   : field.OnCells ? cellsBetween(used[i], whole)
                                   : used[i];
      volume.Blocks.push_back(members[i].Block);
    }
    return pieces;
  }

  std::span<const std::optional<Field>> Fields;
  const PieceRequest& Request;
  const Collectives& Ranks;
  PieceCache::Found& Result;
};

} // namespace

PieceCache::Found& PieceCache::Get(vtkAlgorithm* filter, std::span<const Block> blocks,
                                   std::span<const std::optional<Field>> fields, const PieceRequest& request,
                                   const Collectives& ranks, const Control& control)
{
  Key key{TimesOf(OriginalInput(filter)), {}, request, ranks.size()};
  for (const std::optional<Field>& field : fields)
  {
    key.Fields.push_back(field ? std::optional(KeyOf(*field)) : std::nullopt);
  }
  if (ranks.all(this->Last && this->Last->Failures.empty() && key == this->LastKey) && this->Last)
  {
    Found& found = *this->Last;
    for (std::size_t i = 0; i < blocks.size(); ++i)
    {
      // The same arrays may come in a new shallow copy.
      if (std::optional<Field>& whole = found.WholeFields[i];
          whole && fields[i] && whole->Array == fields[i]->Array)
      {
        whole->DataSet = fields[i]->DataSet;
      }
    }
    return found;
  }
  this->LastKey = std::move(key);
  Found& found = this->Last.emplace(Found{{}, {}, false, {fields.begin(), fields.end()}, {}});
  if (!ranks.several() && blocks.size() < 2)
  {
    return found;
  }
  Joiner(fields, request, ranks, found).Join(GatherMembers(blocks, fields, request.Carry, ranks), control);
  AssignSpareBlocks(blocks, found);
  this->VolumesMade += found.Volumes.size();
  return found;
}

void PieceCache::Print(ostream& os, vtkIndent indent) const
{
  os << indent << "PiecedVolumesMade: " << this->VolumesMade << "\n";
}

std::vector<std::vector<vtkPointSet*>> OutputsOf(const VolumeInPieces& volume, std::span<const Block> blocks,
                                                 vtkInformationVector* outputs, int meshType)
{
  std::vector<std::vector<vtkPointSet*>> lists;
  lists.reserve(volume.Blocks.size());
  for (const std::size_t block : volume.Blocks)
  {
    lists.push_back(blocks[block].Outputs);
  }
  for (auto set = volume.Sets.begin(); set != volume.Sets.end() && lists.empty(); ++set)
  {
    auto list = AddPartition(outputs, *set, meshType);
    if (!list.empty())
    {
      lists.push_back(std::move(list));
    }
  }
  return lists;
}

} // namespace vtkIsodiamond
