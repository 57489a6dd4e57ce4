// An order of a brick's finest edges, faces included, in which the edges of each tetrahedron are one run.
#pragma once

#include "Core/Lattice/Edge.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// An edge that several tetrahedra share goes to one in the cell below it, which is in the box whenever the
/// edge is. An edge in the wall z = 0 goes to a tetrahedron with a face there, for the sake of 2D images.
struct BrickOrder
{
  static constexpr int level = 4;
  static constexpr int side = 1 << level;
  static constexpr int edgeCount =
      (2 * side + 1) * (2 * side + 1) * (2 * side + 1) - (side + 1) * (side + 1) * (side + 1);

  /// Of each 64 indices, only this many are edges. That leaves room for a count beside their bits in a word.
  static constexpr int edgesInWord = 48;
  static constexpr int words = edgeCount / edgesInWord + 1;

  struct Run
  {
    std::uint16_t begin;
    std::uint16_t end;
  };

  /// Each edge's index, by the owner's z and y, the axes that it spans less one, and the owner's x.
  std::array<std::array<std::array<std::uint16_t, 7 * (side + 1)>, side + 1>, side + 1> indices;
  std::array<LocalEdge, 64 * words> edges;

  static const BrickOrder& get();

  /// The runs of the tetrahedra of a cube of level 1 to 3, in any brick, by their numbers.
  [[nodiscard]] const Run* runsOf(const Cube& cube) const { return &runs_[indexOf({cube, 0})]; }

private:
  static constexpr std::uint16_t unassigned = 0xffff;

  BrickOrder();
  void visit(const Tetrahedron& tetrahedron, int& next);

  static constexpr int indexOf(const Tetrahedron& tetrahedron)
  {
    constexpr std::array<int, level> firstCube{0, 0, 8 * 8 * 8, 8 * 8 * 8 + 4 * 4 * 4};
    const int bits = level - tetrahedron.cube.level;
    const int mask = (1 << bits) - 1;
    const Int3 p = tetrahedron.cube.position;
    const int cube = (p.x & mask) | (p.y & mask) << bits | (p.z & mask) << 2 * bits;
    return (firstCube[tetrahedron.cube.level] + cube) * tetrahedraInCube + tetrahedron.number;
  }

  std::array<Run, (8 * 8 * 8 + 4 * 4 * 4 + 2 * 2 * 2) * tetrahedraInCube> runs_;
};

} // namespace isodiamond
