#pragma once

#include "Core/Lattice/DiamondMap.h"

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

using Sites = DiamondMap<Site>;

} // namespace isodiamond
