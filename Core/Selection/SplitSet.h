// The set of split diamonds: a bit for each, in tiles that exist only where a bit is set.
#pragma once

#include "Core/Lattice/TileDirectory.h"
#include "Core/Support/Bits.h"

#include <array>
#include <atomic>
#include <cassert>
#include <cstdint>
#include <memory>
#include <vector>

namespace isodiamond
{

/// Calls `function(child)` for each child that one of the halves is in.
template <class Function>
constexpr void forEachChildOf(unsigned halves, Function&& function)
{
  forEachBit((halves | halves >> 1) & 0x5555U, [&](int half) { function(half / 2); });
}

/// Any number of threads may insert and look up at once. Every diamond passed in must be in the domain.
class SplitSet
{
public:
  struct Tile : TileHead
  {
    std::array<std::atomic<std::uint64_t>, 64> words{};
    /// Set by number(): how many diamonds of the set come before each word.
    std::array<std::uint32_t, 64> before{};
    /// Set by number(): the tile's index in tiles(), or -1 if it is empty.
    std::int32_t number = -1;

    [[nodiscard]] bool has(Int3 position) const
    {
      const int index = indexInTile(position);
      return ((words[index >> 6].load(std::memory_order_relaxed) >> (index & 63)) & 1) != 0;
    }

    [[nodiscard]] Diamond diamondAt(int word, int bit) const
    {
      return {scale, origin + Int3{bit & 15, (word & 3) << 2 | bit >> 4, word >> 2}};
    }

    /// Calls `function(diamond)` in the order of their numbers.
    template <class Function>
    void forEach(Function&& function) const
    {
      for (int word = 0; word < 64; ++word)
        forEachBit(words[word].load(std::memory_order_relaxed),
                   [&](int bit) { function(diamondAt(word, bit)); });
    }
  };

  explicit SplitSet(const Domain& domain) : domain_(domain), directory_(domain) {}

  [[nodiscard]] const Domain& domain() const { return domain_; }

  [[nodiscard]] bool contains(const Diamond& diamond) const
  {
    return directory_.find(diamond).has(diamond.position);
  }

  /// Which of these halves of a split diamond are in a split child. The diamond must have children.
  [[nodiscard]] unsigned splitHalves(const Diamond& diamond, const DiamondShape& shape, unsigned halves) const
  {
    return directory_.atScale(diamond.scale - shape.childrenFiner,
                              [&, centre = diamond.position << shape.childrenFiner](const auto& find)
                              {
                                unsigned split = 0;
                                forEachChildOf(halves,
                                               [&](int child)
                                               {
                                                 const Int3 position = centre + shape.children[child];
                                                 split |= unsigned{find(position).has(position)} << 2 * child;
                                               });
                                return split * 3;
                              });
  }

  /// This set's tile at the position of another set's tile, or an empty tile.
  [[nodiscard]] const Tile& tileLike(const Tile& other) const
  {
    return directory_.find({other.scale, other.origin});
  }

  /// True if the diamond was not in the set.
  bool insert(const Diamond& diamond)
  {
    Tile& tile = directory_.add(diamond);
    if (tile.has(diamond.position))
      return false;
    const int index = indexInTile(diamond.position);
    const std::uint64_t bit = std::uint64_t{1} << (index & 63);
    return (tile.words[index >> 6].fetch_or(bit, std::memory_order_relaxed) & bit) == 0;
  }

  /// No other thread may use the set meanwhile.
  void erase(const Diamond& diamond)
  {
    const int index = indexInTile(diamond.position);
    directory_.add(diamond).words[index >> 6] &= ~(std::uint64_t{1} << (index & 63));
  }

  /// Numbers the diamonds by scale and position, once the set is complete.
  void number();

  /// After number(): how many there are, the tiles in order, and the number of a diamond of the set.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<const Tile*>& tiles() const { return tiles_; }
  [[nodiscard]] std::uint32_t numberOf(const Diamond& diamond) const
  {
    const int index = indexInTile(diamond.position);
    const Tile& tile = directory_.find(diamond);
    assert(tile.has(diamond.position) && "the set is closed");
    return tile.before[index >> 6] +
           std::popcount(tile.words[index >> 6].load(std::memory_order_relaxed) & lowBits(index & 63));
  }

  /// After number(). The copy is numbered too.
  [[nodiscard]] std::unique_ptr<SplitSet> copy() const;

  /// After number(): all the diamonds, in order.
  [[nodiscard]] std::vector<Diamond> list() const;

private:
  static constexpr int indexInTile(Int3 p) { return (p.x & 15) | (p.y & 15) << 4 | (p.z & 15) << 8; }

  Domain domain_;
  TileDirectory<Tile> directory_;
  std::size_t size_ = 0;
  std::vector<const Tile*> tiles_;
};

} // namespace isodiamond
