#include "Core/Selection/SplitSet.h"

#include "Core/Support/Status.h"

#include <limits>
#include <new>

namespace isodiamond
{

SplitSet::SplitSet(const Domain& domain) : domain_(domain)
{
  std::int64_t slots = 0;
  for (int scale = 0; scale <= domain.topLevel(); ++scale)
  {
    const Box tiles{(domain.diamonds(scale).size + Int3{15, 15, 15}) >> 4};
    scales_[scale] = {slots, tiles.index({0, 1, 0}), tiles.index({0, 0, 1})};
    slots += tiles.count();
  }
  directory_ = std::vector<std::atomic<Tile*>>(slots);
  for (auto& slot : directory_)
    slot.store(&emptyTile_, std::memory_order_relaxed);
}

SplitSet::Tile* SplitSet::addTile(const Diamond& diamond)
{
  auto* tile = new (pool_.allocate(sizeof(Tile))) Tile;
  tile->scale = diamond.scale;
  tile->origin = (diamond.position >> 4) << 4;
  Tile* present = &emptyTile_;
  return directory_[slotOf(diamond)].compare_exchange_strong(present, tile) ? tile : present;
}

void SplitSet::number()
{
  tiles_.clear();
  std::size_t count = 0;
  for (const auto& slot : directory_)
  {
    Tile* tile = slot.load(std::memory_order_relaxed);
    if (tile == &emptyTile_)
      continue;
    tiles_.push_back(tile);
    for (int word = 0; word < 64; ++word)
    {
      tile->before[word] = static_cast<std::uint32_t>(count);
      count += std::popcount(tile->words[word].load(std::memory_order_relaxed));
    }
  }
  if (count > std::numeric_limits<std::uint32_t>::max())
    throw Failure(Status::TooLarge, "The mesh needs more than 2^32 diamonds. Raise the tolerance.");
  size_ = count;
}

} // namespace isodiamond
