// What a file has told so far of each diamond, and the vacant diamonds that follow from that.
#pragma once

#include "Core/Lattice/DiamondMap.h"
#include "Core/Model/ModelData.h"
#include "Core/Model/Signs.h"

#include <atomic>

namespace isodiamond
{

struct alignas(8) Site
{
  enum State : std::uint16_t
  {
    Unknown,
    Announced, ///< Its distance level is known, and it waits for its turn.
    Vacant,    ///< It is an ancestor of a stored diamond, and no more.
    Stored
  };

  /// Its index among the level coder's diamonds. Until it is announced: the stored diamonds with a half in
  /// it.
  std::uint32_t number = 0;
  State state : 2 = Unknown;
  /// How many of the model's surfaces its centre is inside.
  std::uint16_t side : 2 = 0;
  std::uint16_t forced : 1 = 0;
  /// A bit for each of its vertices that is inside the first surface.
  std::uint16_t inside : DiamondShape::maxVertices = 0;
  /// A vacant diamond has the lowest of its parents'.
  Level distance = 0;
  Level field = 0;
};

/// What a diamond has from its ancestors.
struct Ancestry
{
  /// The lowest levels of its parents. Vacant parents have no field level.
  Level distance;
  Level field;
  /// With the centre below all surfaces.
  Signs signs;
};

/// Any number of threads may call it at once, but for edit().
class Sites
{
public:
  explicit Sites(const ModelBase& base) : base_(base), sites_(base.domain()) {}

  [[nodiscard]] Site operator[](const Diamond& diamond) const
  {
    Site* site = sites_.find(diamond);
    return site != nullptr ? std::atomic_ref(*site).load(std::memory_order_acquire) : Site{};
  }

  void prefetchTile(const Diamond& diamond) const { sites_.prefetchTile(diamond); }
  Site& edit(const Diamond& diamond) { return sites_.add(diamond); }

  void store(const Isodiamond& diamond, const Signs& signs, std::uint32_t number)
  {
    const int side = int{(diamond.words[0] & marks::centreInside) != 0} +
                     int{(diamond.words[1] & marks::centreInside) != 0};
    set(diamond.diamond, {.number = number,
                          .state = Site::Stored,
                          .side = static_cast<std::uint16_t>(side),
                          .forced = (diamond.words[0] & marks::forced) != 0,
                          .inside = static_cast<std::uint16_t>(signs.inside[0]),
                          .distance = diamond.levels.distance,
                          .field = diamond.levels.field});
  }

  /// Makes each unknown ancestor vacant. Throws Failure if one cannot be vacant, or is still announced.
  Ancestry ancestryOf(const Diamond& diamond, const DiamondShape& shape, Leaves halves);

  [[nodiscard]] std::size_t bytes() const { return sites_.bytes(); }

private:
  [[nodiscard]] Signs signsAround(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const;
  Site addVacant(const Diamond& diamond);
  void set(const Diamond& diamond, Site site)
  {
    std::atomic_ref(sites_.add(diamond)).store(site, std::memory_order_release);
  }

  const ModelBase& base_;
  DiamondMap<Site> sites_;
};

} // namespace isodiamond
