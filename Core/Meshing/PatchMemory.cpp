#include "Core/Meshing/PatchMemory.h"

#include <numeric>

namespace isodiamond
{
namespace
{

/// Marks the tiles whose records depend on whether a diamond is split: its tetrahedra's and its spine's.
void touch(const Diamond& diamond, SplitSet& tiles)
{
  const Domain& domain = tiles.domain();
  const auto mark = [&](const Diamond& other) { tiles.insert({other.scale, (other.position >> 4) << 4}); };
  const DiamondShape& shape = domain.shapeOf(diamond);
  mark(diamond);
  domain.forEachParent(diamond, shape, mark);
  for (const int end : shape.spine)
    if (const Int3 vertex = shape.vertex(diamond, end); vertex != Int3{})
      if (const Diamond owner = Diamond::at(vertex);
          owner.scale <= domain.topLevel() && domain.diamonds(owner.scale).contains(owner.position))
        mark(owner);
}

void touchAllLacking(const SplitSet& having, const SplitSet& lacking, SplitSet& tiles, Job& job)
{
  const auto compare = [&](std::int64_t number)
  {
    const SplitSet::Tile& tile = *having.tiles()[number];
    const SplitSet::Tile& other = lacking.tileLike(tile);
    for (int word = 0; word < 64; ++word)
      forEachBit(tile.words[word].load(std::memory_order_relaxed) &
                     ~other.words[word].load(std::memory_order_relaxed),
                 [&](int bit) { touch(tile.diamondAt(word, bit), tiles); });
  };
  job.forEach(std::ssize(having.tiles()), 64, compare);
}

template <class T>
void copyInto(Buffer<T>& kept, const Buffer<T>& array, Job& job)
{
  if (array.empty() || kept.size() < array.size())
    kept = Buffer<T>(array.size() + array.size() / 8);
  job.forRanges(std::ssize(array), 1 << 17,
                [&](std::int64_t begin, std::int64_t end)
                { std::copy(array.data() + begin, array.data() + end, kept.data() + begin); });
}

} // namespace

void PatchMemory::compare(const SplitSet& splits, Job& job)
{
  unchanged_.assign(splits.tiles().size(), -1);
  if (!splits_)
    return;
  SplitSet touched(splits.domain());
  touchAllLacking(splits, *splits_, touched, job);
  touchAllLacking(*splits_, splits, touched, job);
  for (const SplitSet::Tile* tile : splits.tiles())
    if (!touched.contains({tile->scale, tile->origin}))
      unchanged_[tile->number] = splits_->tileLike(*tile).number;
}

bool PatchMemory::recallRecords(std::int64_t tile, Record* records, Counts& counts) const
{
  const std::int32_t old = unchanged_[tile];
  if (old < 0)
    return false;
  const auto& tiles = splits_->tiles();
  const std::size_t end = old + 1 < std::ssize(tiles) ? tiles[old + 1]->before[0] : records_.size();
  for (std::size_t number = tiles[old]->before[0]; number < end; ++number)
    (*records++ = records_[number]).firstPoint -= static_cast<std::uint32_t>(starts_[old].points);
  counts = {starts_[old + 1].points - starts_[old].points,
            starts_[old + 1].triangles - starts_[old].triangles};
  return true;
}

Buffer<std::int32_t> PatchMemory::renumber(const LeafPatches& patches, Job& job) const
{
  if (!splits_)
    return {};
  Buffer<std::int32_t> numbers(starts_.back().points);
  const SplitSet& splits = patches.splits_;
  const auto renumberIn = [&](const SplitSet::Tile& tile)
  {
    if (const std::int32_t now = splits.tileLike(tile).number; now >= 0 && unchanged_[now] >= 0)
    {
      std::iota(numbers.data() + starts_[tile.number].points,
                numbers.data() + starts_[tile.number + 1].points,
                static_cast<std::int32_t>(patches.starts_[now].points));
      return;
    }
    const Record* record = &records_[tile.before[0]];
    tile.forEach(
        [&](const Diamond& diamond)
        {
          const Record& before = *record++;
          if (before.steps == 0 || !splits.contains(diamond))
            return;
          const Record& after = patches.records_[splits.numberOf(diamond)];
          forEachBit(before.steps & after.steps,
                     [&](int step)
                     {
                       numbers[before.firstPoint + std::popcount(before.steps & lowBits(step))] =
                           static_cast<std::int32_t>(after.firstPoint) +
                           std::popcount(after.steps & lowBits(step));
                     });
        });
  };
  job.forEach(std::ssize(splits_->tiles()), [&](std::int64_t tile) { renumberIn(*splits_->tiles()[tile]); });
  return numbers;
}

bool PatchMemory::recallMesh(std::int64_t tile, Counts start, std::span<const std::int32_t> numbers,
                             Surface& surface) const
{
  const std::int32_t old = unchanged_[tile];
  if (old < 0 || surface.points.index() != mesh_.points.index() ||
      surface.normals.empty() != mesh_.normals.empty() || surface.stencils.empty() != mesh_.stencils.empty())
    return false;
  const Counts from = starts_[old];
  const Counts to = starts_[old + 1];
  const auto copy = [&](const auto& kept, auto& array, int width)
  {
    if (!array.empty())
      std::copy(kept.data() + width * from.points, kept.data() + width * to.points,
                array.data() + width * start.points);
  };
  std::visit([&]<class Points>(Points& points) { copy(std::get<Points>(mesh_.points), points, 3); },
             surface.points);
  copy(mesh_.normals, surface.normals, 3);
  copy(mesh_.stencils, surface.stencils, 1);
  std::transform(mesh_.triangles.data() + 3 * from.triangles, mesh_.triangles.data() + 3 * to.triangles,
                 surface.triangles.data() + 3 * start.triangles,
                 [&](std::int32_t point) { return numbers[point]; });
  return true;
}

void PatchMemory::keep(const LeafPatches& patches, const Surface& surface, Job& job)
{
  // The memory counts as empty until the copy is complete.
  splits_.reset();
  records_.assign(patches.records_.begin(), patches.records_.end());
  starts_ = patches.starts_;
  std::visit(
      [&]<class Points>(const Points& points)
      {
        if (!std::holds_alternative<Points>(mesh_.points))
          mesh_.points = Points();
        copyInto(std::get<Points>(mesh_.points), points, job);
      },
      surface.points);
  copyInto(mesh_.normals, surface.normals, job);
  copyInto(mesh_.stencils, surface.stencils, job);
  copyInto(mesh_.triangles, surface.triangles, job);
  splits_ = patches.splits_.copy();
}

} // namespace isodiamond
