// The part of one tetrahedron between two surfaces, as tetrahedra.
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// The lower surface is swept onto the upper one a corner at a time, each along its own edge. Every step
/// sweeps tetrahedra that are positive wherever on their edges the crossings lie, so none is ever inverted.
/// The steps are in lattice order, so neighbours cut their common face alike.
struct BandPiece
{
  /// A corner is a vertex, 0 to 3, or one of these plus an edge's number.
  static constexpr int lowerCrossing = 4;
  static constexpr int upperCrossing = 10;

  int count = 0;
  unsigned corners = 0; ///< A bit for each corner that is used.
  /// On a 2D image these are triangles, which repeat their last corner.
  std::array<std::array<std::uint8_t, 4>, 6> tetrahedra{};
};

/// `fromLower` has a bit for each vertex, in lattice order, that is inside the lower surface, and
/// `beyondUpper` for each that is inside the upper surface too.
const BandPiece& bandPieceOf(unsigned fromLower, unsigned beyondUpper, bool positive, bool is2D);

} // namespace isodiamond
