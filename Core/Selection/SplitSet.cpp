#include "Core/Selection/SplitSet.h"

#include "Core/Support/Status.h"

#include <limits>

namespace isodiamond
{

void SplitSet::number()
{
  tiles_.clear();
  std::size_t count = 0;
  for (Tile* tile : directory_.tiles())
  {
    for (int word = 0; word < 64; ++word)
    {
      tile->before[word] = static_cast<std::uint32_t>(count);
      count += std::popcount(tile->words[word].load(std::memory_order_relaxed));
    }
    tile->number = count != tile->before[0] ? static_cast<std::int32_t>(tiles_.size()) : -1;
    if (tile->number >= 0)
      tiles_.push_back(tile);
  }
  if (count > std::numeric_limits<std::uint32_t>::max())
    throw Failure(Status::TooLarge, "The mesh needs more than 2^32 diamonds. Raise the tolerance.");
  size_ = count;
}

std::unique_ptr<SplitSet> SplitSet::copy() const
{
  auto other = std::make_unique<SplitSet>(domain_);
  for (const Tile* tile : tiles_)
  {
    Tile& twin = other->directory_.add({tile->scale, tile->origin});
    for (int word = 0; word < 64; ++word)
      twin.words[word].store(tile->words[word].load(std::memory_order_relaxed), std::memory_order_relaxed);
  }
  other->number();
  return other;
}

std::vector<Diamond> SplitSet::list() const
{
  std::vector<Diamond> diamonds;
  diamonds.reserve(size_);
  for (const Tile* tile : tiles_)
    tile->forEach([&](const Diamond& diamond) { diamonds.push_back(diamond); });
  return diamonds;
}

} // namespace isodiamond
