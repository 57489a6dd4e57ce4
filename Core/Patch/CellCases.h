// The case table of marching tetrahedra for whole cells.
#pragma once

#include <array>
#include <cstdint>

namespace isodiamond
{

/// The patches of a cell's six tetrahedra, for one parity of the cell and one pattern of inside corners.
struct CellCase
{
  /// A bit, at `axes`, for each crossed edge that the cell's lowest corner owns.
  std::uint8_t crossed;
  std::uint8_t triangles;
  /// Each triangle's corners, as 8 * (the cell's corner that owns the edge) + (the axes that it spans).
  std::array<std::uint8_t, 36> corners;
};

/// By parity, then by a bit for each corner that is inside.
using CellCases = std::array<std::array<CellCase, 256>, 8>;

const CellCases& cellCases();

} // namespace isodiamond
