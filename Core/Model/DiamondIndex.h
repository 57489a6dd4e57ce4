// Numbers a fixed set of diamonds without storing their coordinates.
#pragma once

#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// A cluster has presence bits for 4 x 4 x 4 positions of one scale, and a tile for 4 x 4 x 4 clusters.
class DiamondIndex
{
public:
  /// Where a diamond is.
  struct Entry
  {
    std::uint32_t cluster;
    /// The number of the cluster's first diamond, and of this one.
    std::uint32_t first;
    std::uint32_t number = none;

    static constexpr std::uint32_t none = ~std::uint32_t{0};
    explicit operator bool() const { return number != none; }
  };

  DiamondIndex() = default;
  /// The set must be numbered.
  DiamondIndex(const SplitSet& diamonds, Job& job);

  [[nodiscard]] std::size_t size() const { return firsts_.back(); }
  [[nodiscard]] std::size_t clusters() const { return present_.size(); }
  /// The number of a cluster's first diamond; and past the last cluster, the size.
  [[nodiscard]] std::uint32_t firstOf(std::size_t cluster) const { return firsts_[cluster]; }
  [[nodiscard]] std::int64_t tiles() const { return std::ssize(tiles_); }

  /// The entry is false for a diamond that is not in the set.
  [[nodiscard]] Entry find(const Diamond& diamond) const
  {
    const Diamond corner{diamond.scale, diamond.position >> 4};
    for (std::size_t slot = slotOf(corner); slots_[slot] != 0; slot = (slot + 1) & (slots_.size() - 1))
      if (const Tile& tile = tiles_[slots_[slot] - 1]; tile.corner == corner)
      {
        const int inTile = bitOf(diamond.position >> 2);
        if (((tile.present >> inTile) & 1) == 0)
          break;
        const std::uint32_t cluster = tile.firstCluster + std::popcount(tile.present & lowBits(inTile));
        const int inCluster = bitOf(diamond.position);
        if (((present_[cluster] >> inCluster) & 1) == 0)
          break;
        return {cluster, firsts_[cluster],
                firsts_[cluster] + std::popcount(present_[cluster] & lowBits(inCluster))};
      }
    return {};
  }

  /// Calls `function(diamond, number)` for each diamond of a tile for which `wanted(number)`.
  template <class Wanted, class Function>
  void forEachIn(std::int64_t tileNumber, const Wanted& wanted, const Function& function) const
  {
    const Tile& tile = tiles_[tileNumber];
    std::uint32_t cluster = tile.firstCluster;
    std::uint32_t number = firsts_[cluster];
    forEachBit(tile.present,
               [&](int inTile)
               {
                 const Int3 origin = (tile.corner.position * 4 + offsetOf(inTile)) * 4;
                 // Gathering the answers first spares a branch that no processor could foresee.
                 std::array<std::uint8_t, 64> bits;     // NOLINT(*-member-init): written before read
                 std::array<std::uint32_t, 64> numbers; // NOLINT(*-member-init): written before read
                 int count = 0;
                 forEachBit(present_[cluster++],
                            [&](int bit)
                            {
                              bits[count] = static_cast<std::uint8_t>(bit);
                              numbers[count] = number;
                              count += int{wanted(number++)};
                            });
                 for (int i = 0; i < count; ++i)
                   function(Diamond{tile.corner.scale, origin + offsetOf(bits[i])}, numbers[i]);
               });
  }

  [[nodiscard]] std::size_t bytes() const;

private:
  struct Tile
  {
    /// Its position is in tiles.
    Diamond corner;
    std::uint64_t present;
    std::uint32_t firstCluster;
  };

  static constexpr int bitOf(Int3 p) { return (p.x & 3) | (p.y & 3) << 2 | (p.z & 3) << 4; }
  static constexpr Int3 offsetOf(int bit) { return {bit & 3, (bit >> 2) & 3, bit >> 4}; }

  [[nodiscard]] std::size_t slotOf(const Diamond& corner) const
  {
    const auto p = corner.position.as<std::uint64_t>();
    const std::uint64_t key =
        p.x + (p.y << 19) + (p.z << 38) + (static_cast<std::uint64_t>(corner.scale) << 58);
    return (key * 0x9e3779b97f4a7c15) >> slotShift_;
  }

  /// An open hash table of the tiles' numbers plus one. It is at most a quarter full.
  std::vector<std::uint32_t> slots_{0, 0};
  int slotShift_ = 63;
  std::vector<Tile> tiles_;
  std::vector<std::uint64_t> present_;
  std::vector<std::uint32_t> firsts_{0};
};

} // namespace isodiamond
