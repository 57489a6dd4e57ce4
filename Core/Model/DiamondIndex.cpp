#include "Core/Model/DiamondIndex.h"

namespace isodiamond
{

DiamondIndex::DiamondIndex(const SplitSet& diamonds, Job& job) : tiles_(diamonds.tiles().size())
{
  std::vector<std::array<std::uint64_t, 64>> clusters(tiles_.size());
  job.forRanges(tiles(), 16,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                  {
                    const SplitSet::Tile& tile = *diamonds.tiles()[i];
                    tiles_[i].corner = {tile.scale, tile.origin >> 4};
                    tile.forEach(
                        [&](const Diamond& diamond)
                        {
                          const int cluster = bitOf(diamond.position >> 2);
                          tiles_[i].present |= std::uint64_t{1} << cluster;
                          clusters[i][cluster] |= std::uint64_t{1} << bitOf(diamond.position);
                        });
                  }
                });

  slots_.assign(std::bit_ceil(4 * tiles_.size() + 2), 0);
  slotShift_ = 64 - std::countr_zero(slots_.size());
  for (std::uint32_t i = 0; i < tiles_.size(); ++i)
  {
    std::size_t slot = slotOf(tiles_[i].corner);
    while (slots_[slot] != 0)
      slot = (slot + 1) & (slots_.size() - 1);
    slots_[slot] = i + 1;
    tiles_[i].firstCluster = static_cast<std::uint32_t>(present_.size());
    forEachBit(tiles_[i].present,
               [&](int cluster)
               {
                 present_.push_back(clusters[i][cluster]);
                 firsts_.push_back(firsts_.back() + std::popcount(present_.back()));
               });
  }
  present_.shrink_to_fit();
  firsts_.shrink_to_fit();
}

std::size_t DiamondIndex::bytes() const
{
  return std::span(slots_).size_bytes() + std::span(tiles_).size_bytes() + std::span(present_).size_bytes() +
         std::span(firsts_).size_bytes();
}

} // namespace isodiamond
