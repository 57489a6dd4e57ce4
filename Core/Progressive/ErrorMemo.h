#pragma once

#include "Core/Selection/Goal.h"

namespace isodiamond
{

/// The errors of the halves of split diamonds, each measured once and rounded up by at most 1/256 of it. Any
/// number of threads may ask at once, for different diamonds.
class ErrorMemo
{
public:
  struct Entry
  {
    /// The top bits of floats.
    std::array<std::uint16_t, DiamondShape::maxHalves / 2> codes;
    bool measured;
    /// The caller's: a bit for each child.
    std::uint8_t marks;

    [[nodiscard]] float errorIn(int child) const
    {
      return std::bit_cast<float>(std::uint32_t{codes[child]} << shift);
    }

    /// A bit for each child whose error exceeds a tolerance.
    [[nodiscard]] unsigned above(double tolerance) const;
  };

  explicit ErrorMemo(const Domain& domain) : tiles_(domain) {}

  /// The diamond must have children. The reference stays good.
  Entry& of(const Diamond& diamond, const DiamondShape& shape, const Goal& goal)
  {
    Cluster* cluster =
        tiles_.find(diamond).clusters[placeOf(diamond.position >> 2)].load(std::memory_order_acquire);
    Entry* entry = cluster != nullptr ? &(*cluster)[placeOf(diamond.position)] : nullptr;
    return entry != nullptr && entry->measured ? *entry : measure(diamond, shape, goal);
  }

private:
  static constexpr int shift = 15;
  using Cluster = std::array<Entry, 64>;

  struct Tile : TileHead
  {
    std::array<std::atomic<Cluster*>, 64> clusters{};
  };

  static constexpr int placeOf(Int3 p) { return (p.x & 3) | (p.y & 3) << 2 | (p.z & 3) << 4; }

  /// NaN counts as unbounded.
  static constexpr std::uint16_t codeOf(float error)
  {
    return static_cast<std::uint16_t>(
        (std::bit_cast<std::uint32_t>(error < unboundedError ? error : unboundedError) + lowBits(shift)) >>
        shift);
  }

  Entry& measure(const Diamond& diamond, const DiamondShape& shape, const Goal& goal);

  TileDirectory<Tile> tiles_;
  Pool pool_;
};

} // namespace isodiamond
