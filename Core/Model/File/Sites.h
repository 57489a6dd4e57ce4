#pragma once

#include "Core/Lattice/TileDirectory.h"

namespace isodiamond
{

/// What a file has told so far of the diamond at one position.
struct Site
{
  enum State : std::uint8_t
  {
    Unknown,
    Announced, ///< It waits for its level.
    Vacant,    ///< It is an ancestor of a stored diamond, and no more.
    Stored
  };

  /// In the order of the file.
  std::uint32_t number = 0;
  State state = Unknown;
  /// How many of the model's surfaces its centre is inside.
  std::uint8_t side = 0;
  /// How many stored diamonds have a half in it.
  std::uint8_t entrances = 0;
};

/// The sites of a domain. Memory follows those in use, even if they are far apart.
class Sites
{
public:
  explicit Sites(const Domain& domain) : tiles_(domain) {}

  [[nodiscard]] Site operator[](const Diamond& diamond) const
  {
    const Cluster* cluster = tiles_.find(diamond).clusters[placeOf(diamond.position >> 2)];
    return cluster != nullptr ? (*cluster)[placeOf(diamond.position)] : Site{};
  }

  /// The reference stays good.
  Site& add(const Diamond& diamond)
  {
    Cluster*& cluster = tiles_.add(diamond).clusters[placeOf(diamond.position >> 2)];
    if (cluster == nullptr)
      cluster = new (pool_.allocate(sizeof(Cluster))) Cluster;
    return (*cluster)[placeOf(diamond.position)];
  }

  [[nodiscard]] std::size_t bytes() const { return tiles_.bytes() + pool_.bytes(); }

private:
  using Cluster = std::array<Site, 64>;

  struct Tile : TileHead
  {
    std::array<Cluster*, 64> clusters{};
  };

  static constexpr int placeOf(Int3 p) { return (p.x & 3) | (p.y & 3) << 2 | (p.z & 3) << 4; }

  TileDirectory<Tile> tiles_;
  Pool pool_;
};

} // namespace isodiamond
