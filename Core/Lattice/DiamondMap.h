// A sparse map from diamonds to small values.
#pragma once

#include "Core/Lattice/TileDirectory.h"

namespace isodiamond
{

/// Allocates clusters of 4 x 4 x 4 positions, so its memory follows the diamonds in use even if they are far
/// apart. Any number of threads may call it at once, for different diamonds.
template <class Value>
class DiamondMap
{
public:
  explicit DiamondMap(const Domain& domain) : tiles_(domain) {}

  /// Null if no diamond of the cluster has been added.
  [[nodiscard]] Value* find(const Diamond& diamond) const
  {
    Cluster* cluster =
        tiles_.find(diamond).clusters[indexOf(diamond.position >> 2)].load(std::memory_order_acquire);
    return cluster != nullptr ? &(*cluster)[indexOf(diamond.position)] : nullptr;
  }

  /// The default value for a diamond that has not been added.
  [[nodiscard]] Value operator[](const Diamond& diamond) const
  {
    const Value* value = find(diamond);
    return value != nullptr ? *value : Value{};
  }

  /// Starts to load the values in a diamond's tile into the cache, which is quicker than missing them in
  /// turn.
  void prefetchTile(const Diamond& diamond) const
  {
    constexpr std::size_t cacheLine = 64;
    for (const std::atomic<Cluster*>& slot : tiles_.find(diamond).clusters)
      if (const Cluster* cluster = slot.load(std::memory_order_relaxed))
        for (std::size_t i = 0; i < cluster->size(); i += cacheLine / sizeof(Value))
          __builtin_prefetch(&(*cluster)[i]);
  }

  /// The reference stays valid.
  Value& add(const Diamond& diamond)
  {
    std::atomic<Cluster*>& slot = tiles_.add(diamond).clusters[indexOf(diamond.position >> 2)];
    Cluster* cluster = slot.load(std::memory_order_acquire);
    if (cluster == nullptr)
      if (auto* fresh = new (pool_.allocate(sizeof(Cluster))) Cluster{};
          slot.compare_exchange_strong(cluster, fresh))
        cluster = fresh;
    return (*cluster)[indexOf(diamond.position)];
  }

  [[nodiscard]] std::size_t bytes() const { return tiles_.bytes() + pool_.bytes(); }

private:
  using Cluster = std::array<Value, 64>;

  struct Tile : TileHead
  {
    std::array<std::atomic<Cluster*>, 64> clusters{};
  };

  static constexpr int indexOf(Int3 p) { return (p.x & 3) | (p.y & 3) << 2 | (p.z & 3) << 4; }

  TileDirectory<Tile> tiles_;
  Pool pool_;
};

} // namespace isodiamond
