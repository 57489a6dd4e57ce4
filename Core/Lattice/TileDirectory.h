// Sparse storage for diamonds, in tiles of 16 x 16 x 16 positions of one scale.
#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Support/Pool.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <new>
#include <vector>

namespace isodiamond
{

struct TileHead
{
  int scale = 0;
  Int3 origin{};
  std::int64_t slot = -1;
  TileHead* next = nullptr;
};

/// The tiles in use, of a type derived from TileHead. Any number of threads may add and look up at once.
/// Every diamond passed in must be in the domain; in a subdomain, it or a descendant must touch the own
/// cells.
///
/// Each tile of a domain has its own entry, up to about 1600^3 samples. Beyond that they share entries, so
/// that memory follows the tiles in use and not the size of the box.
template <class Tile>
class TileDirectory
{
public:
  explicit TileDirectory(const Domain& domain)
  {
    std::int64_t slots = 0;
    for (int scale = 0; scale <= domain.topLevel(); ++scale)
    {
      const Window own = domain.ownDiamonds(scale);
      const Window near =
          Window::between(own.first - margin, own.last() + margin).within({{}, domain.diamonds(scale)});
      const Window tiles = Window::between(near.first >> 4, near.last() >> 4);
      scales_[scale] = {slots + tiles.index({}), tiles.box.index({0, 1, 0}), tiles.box.index({0, 0, 1})};
      slots += tiles.count();
    }
    shared_ = slots > mostEntries;
    entries_ = std::vector<std::atomic<Tile*>>(std::min(slots, mostEntries));
    for (auto& entry : entries_)
      entry.store(&empty_, std::memory_order_relaxed);
  }

  /// An empty tile stands in for each tile that is not in use, so that a lookup needs no branch.
  [[nodiscard]] const Tile& find(const Diamond& diamond) const { return *at(slotOf(diamond)); }

  /// Calls `function(find)`, where `find(position)` is a quicker find() for many diamonds of one scale.
  template <class Function>
  [[nodiscard]] auto atScale(int scale, const Function& function) const
  {
    if (shared_) [[unlikely]]
      return function(
          [&](Int3 position) -> const Tile& {
            return find({scale, position});
          });
    return function([slots = scales_[scale], entries = entries_.data()](Int3 position) -> const Tile&
                    { return *entries[slots.of(position)].load(std::memory_order_acquire); });
  }

  Tile& add(const Diamond& diamond)
  {
    const std::int64_t slot = slotOf(diamond);
    Tile* tile = at(slot);
    return tile != &empty_ ? *tile : create(diamond, slot);
  }

  /// By scale and position.
  [[nodiscard]] std::vector<Tile*> tiles() const
  {
    std::vector<Tile*> all;
    for (const auto& entry : entries_)
      for (Tile* tile = entry.load(std::memory_order_relaxed); tile != &empty_; tile = nextOf(tile))
        all.push_back(tile);
    if (shared_)
      std::ranges::sort(all, {}, &Tile::slot);
    return all;
  }

  [[nodiscard]] std::size_t bytes() const { return entries_.size() * sizeof(void*) + pool_.bytes(); }

private:
  /// In positions. The ancestors of a diamond stray by less than this.
  static constexpr Int3 margin{8, 8, 8};
  static constexpr int entryBits = 20;
  static constexpr std::int64_t mostEntries = std::int64_t{1} << entryBits;

  struct Scale
  {
    std::int64_t firstSlot;
    std::int64_t row;
    std::int64_t layer;

    [[nodiscard]] std::int64_t of(Int3 position) const
    {
      const Int3 tile = position >> 4;
      return firstSlot + tile.x + row * tile.y + layer * tile.z;
    }
  };

  static Tile* nextOf(const Tile* tile) { return static_cast<Tile*>(tile->next); }

  static constexpr std::size_t sharedEntryOf(std::int64_t slot)
  {
    return (static_cast<std::uint64_t>(slot) * 0x9e3779b97f4a7c15) >> (64 - entryBits);
  }

  [[nodiscard]] std::int64_t slotOf(const Diamond& diamond) const
  {
    return scales_[diamond.scale].of(diamond.position);
  }

  [[nodiscard]] Tile* among(Tile* first, std::int64_t slot) const
  {
    while (first != &empty_ && first->slot != slot)
      first = nextOf(first);
    return first;
  }

  [[nodiscard]] Tile* at(std::int64_t slot) const
  {
    if (shared_) [[unlikely]]
      return among(entries_[sharedEntryOf(slot)].load(std::memory_order_acquire), slot);
    return entries_[slot].load(std::memory_order_acquire);
  }

  [[gnu::noinline]] Tile& create(const Diamond& diamond, std::int64_t slot)
  {
    auto* tile = new (pool_.allocate(sizeof(Tile))) Tile;
    tile->scale = diamond.scale;
    tile->origin = (diamond.position >> 4) << 4;
    tile->slot = slot;
    std::atomic<Tile*>& entry = entries_[shared_ ? sharedEntryOf(slot) : slot];
    for (Tile* first = entry.load();;)
    {
      if (Tile* present = among(first, slot); present != &empty_)
        return *present;
      tile->next = first;
      if (entry.compare_exchange_strong(first, tile))
        return *tile;
    }
  }

  std::array<Scale, 32> scales_{};
  std::vector<std::atomic<Tile*>> entries_;
  bool shared_ = false;
  Tile empty_;
  Pool pool_;
};

} // namespace isodiamond
