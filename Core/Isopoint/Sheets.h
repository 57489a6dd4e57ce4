// How the surface passes through one cell.
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <array>
#include <cstdint>

namespace isodiamond::isopoint
{

/// Edge 4a + k runs along axis a. Bits 0 and 1 of k are its position along the next axis and the one after.
/// Face 2a + s is across axis a, on the upper side if s is 1.
constexpr int edgeAt(int axis, int u, int v)
{
  return 4 * axis + u + 2 * v;
}

constexpr Int3 startOf(int edge)
{
  Int3 start{};
  start[(edge / 4 + 1) % 3] = edge & 1;
  start[(edge / 4 + 2) % 3] = (edge >> 1) & 1;
  return start;
}

constexpr Int3 across(Int3 cell, int face)
{
  return cell + cornerOf(1 << face / 2) * (2 * (face % 2) - 1);
}

/// A bit for each of a face's edges.
constexpr unsigned edgesOf(int face)
{
  unsigned edges = 0;
  for (int edge = 0; edge < 12; ++edge)
    edges |= unsigned{edge / 4 != face / 2 && startOf(edge)[face / 2] == face % 2} << edge;
  return edges;
}

/// The four cells around an edge along `axis`, counter-clockwise seen from its upper end. These give the
/// offset of the cell in a quadrant from the edge's lower end, and the edge's number in that cell.
constexpr Int3 ringOffset(int axis, int quadrant)
{
  Int3 offset{};
  offset[(axis + 1) % 3] = quadrant == 0 || quadrant == 3 ? -1 : 0;
  offset[(axis + 2) % 3] = quadrant < 2 ? -1 : 0;
  return offset;
}

constexpr int ringEdge(int axis, int quadrant)
{
  return edgeAt(axis, int{quadrant == 0 || quadrant == 3}, int{quadrant < 2});
}

/// The quadrant that a cell is in, around one of its edges.
constexpr int ringQuadrant(int edge)
{
  return std::array{2, 3, 1, 0}[edge & 3];
}

/// The connected components of the surface in a cell. Each is a disc, whose boundary runs over the cell's
/// faces from crossing to crossing.
struct Sheets
{
  int count = 0;
  /// The connectivity bitmap of each: a bit for each edge that it crosses.
  std::array<std::uint16_t, 4> edges{};
  /// For each crossed edge: its sheet, the next crossed edge counter-clockwise seen from the lower values,
  /// and the face between the two.
  std::array<std::uint8_t, 12> sheetOf{};
  std::array<std::uint8_t, 12> next{};
  std::array<std::uint8_t, 12> faceAfter{};
  /// A bit for each face with four crossings.
  unsigned ambiguousFaces = 0;
  /// The face that one sheet passes twice, or -1. It is then the only one with four crossings.
  int doubledFace = -1;
};

/// A face with four crossings separates its inside corners, unless this is added to the corners' bits. Two
/// cells that would both pass their common face twice take it, since their vertices would share two edges.
inline constexpr unsigned joinedCorners = 256;

/// `corners` has a bit for each inside corner.
const Sheets& sheetsOf(unsigned corners);

} // namespace isodiamond::isopoint
