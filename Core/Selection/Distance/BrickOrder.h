// An order of a brick's blocks in which the blocks of each larger tetrahedron are one run.
#pragma once

#include "Core/Lattice/Tetrahedron.h"

#include <array>
#include <cstdint>

namespace isodiamond
{

/// A *block* is one of the six tetrahedra of a cube of level 1. It consists of eight finest tetrahedra.
struct BrickOrder
{
  static constexpr int level = 4;
  static constexpr int side = 1 << level;
  static constexpr int blockCount = firstTiling * side * side * side / 8;
  static constexpr int edgesInBlock = 25;

  struct Run
  {
    std::uint16_t begin;
    std::uint16_t end;
  };

  /// A finest edge of a block of the cube at the origin, by its ends' numbers among the cube's 27 samples.
  using BlockEdge = std::array<std::uint8_t, 2>;
  std::array<std::array<BlockEdge, edgesInBlock>, firstTiling> edges{};

  static const BrickOrder& get();

  /// The blocks of a tetrahedron of level 1 to 3, in any brick. A part of a block has that block.
  [[nodiscard]] Run runOf(const Tetrahedron& tetrahedron) const { return runs_[indexOf(tetrahedron)]; }

private:
  BrickOrder();
  void visit(const Tetrahedron& tetrahedron, int& next);
  void listEdges(const Tetrahedron& tetrahedron, int block, int& count);

  static constexpr int indexOf(const Tetrahedron& tetrahedron)
  {
    constexpr std::array<int, level> firstCube{0, 0, 8 * 8 * 8, 8 * 8 * 8 + 4 * 4 * 4};
    const int bits = level - tetrahedron.cube.level;
    const int mask = (1 << bits) - 1;
    const Int3 p = tetrahedron.cube.position;
    const int cube = (p.x & mask) | (p.y & mask) << bits | (p.z & mask) << 2 * bits;
    return (firstCube[tetrahedron.cube.level] + cube) * tetrahedraInCube + tetrahedron.number;
  }

  std::array<Run, (8 * 8 * 8 + 4 * 4 * 4 + 2 * 2 * 2) * tetrahedraInCube> runs_{};
};

} // namespace isodiamond
