#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Support/Bits.h"
#include "Core/Support/Pool.h"

#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

namespace isodiamond
{

/// The diamonds that are split, a bit for each, in tiles that exist only where a bit is set. Any number of
/// threads may insert and look up at once. Every diamond passed in must be one of the domain's.
class SplitSet
{
public:
  /// 16 x 16 x 16 positions of one scale.
  struct Tile
  {
    std::array<std::atomic<std::uint64_t>, 64> words{};
    /// Set by number(): how many diamonds of the set come before each word.
    std::array<std::uint32_t, 64> before{};
    int scale = 0;
    Int3 origin{};

    /// Calls `function(diamond)` in the order of their numbers.
    template <class Function>
    void forEach(Function&& function) const
    {
      for (int word = 0; word < 64; ++word)
        forEachBit(words[word].load(std::memory_order_relaxed),
                   [&](int bit) {
                     function(Diamond{scale, origin + Int3{bit & 15, (word & 3) << 2 | bit >> 4, word >> 2}});
                   });
    }
  };

  explicit SplitSet(const Domain& domain);

  [[nodiscard]] const Domain& domain() const { return domain_; }

  [[nodiscard]] bool contains(const Diamond& diamond) const
  {
    const int place = placeInTile(diamond.position);
    const Tile* tile = directory_[slotOf(diamond)].load(std::memory_order_acquire);
    return ((tile->words[place >> 6].load(std::memory_order_relaxed) >> (place & 63)) & 1) != 0;
  }

  /// True if the diamond was not in the set.
  bool insert(const Diamond& diamond)
  {
    if (contains(diamond))
      return false;
    Tile* tile = directory_[slotOf(diamond)].load(std::memory_order_acquire);
    if (tile == &emptyTile_)
      tile = addTile(diamond);
    const int place = placeInTile(diamond.position);
    const std::uint64_t bit = std::uint64_t{1} << (place & 63);
    return (tile->words[place >> 6].fetch_or(bit, std::memory_order_relaxed) & bit) == 0;
  }

  /// Numbers the diamonds by scale and position, once the set is complete.
  void number();

  /// After number(): how many there are, the tiles in order, and the number of a diamond of the set.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<const Tile*>& tiles() const { return tiles_; }
  [[nodiscard]] std::uint32_t numberOf(const Diamond& diamond) const
  {
    const int place = placeInTile(diamond.position);
    const Tile* tile = directory_[slotOf(diamond)].load(std::memory_order_relaxed);
    return tile->before[place >> 6] +
           std::popcount(tile->words[place >> 6].load(std::memory_order_relaxed) & lowBits(place & 63));
  }

private:
  struct Scale
  {
    std::int64_t firstSlot;
    std::int64_t row;
    std::int64_t layer;
  };

  static constexpr int placeInTile(Int3 p) { return (p.x & 15) | (p.y & 15) << 4 | (p.z & 15) << 8; }

  [[nodiscard]] std::int64_t slotOf(const Diamond& diamond) const
  {
    const Scale& scale = scales_[diamond.scale];
    const Int3 tile = diamond.position >> 4;
    return scale.firstSlot + tile.x + scale.row * tile.y + scale.layer * tile.z;
  }

  Tile* addTile(const Diamond& diamond);

  Domain domain_;
  std::array<Scale, 32> scales_{};
  std::vector<std::atomic<Tile*>> directory_;
  Tile emptyTile_; ///< Stands in for each tile that does not exist, so that a lookup needs no branch.
  Pool pool_;
  std::size_t size_ = 0;
  std::vector<const Tile*> tiles_;
};

} // namespace isodiamond
