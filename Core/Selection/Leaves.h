#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Selection/SplitSet.h"

namespace isodiamond
{

/// The halves of a split diamond that are not split in turn, a bit for each.
struct Leaves
{
  /// Those whose cube is whole. Only they get triangles.
  unsigned whole = 0;
  /// Those whose cube reaches past a wall or has a dropped cell. Every criterion must split such a leaf if
  /// its vertices lie on both sides, or if it holds any of the full surface: the mesh then ends where the
  /// data ends.
  unsigned broken = 0;
};

inline Leaves leavesOf(const Diamond& diamond, const DiamondShape& shape, const SplitSet& splits,
                       const Coverage& coverage)
{
  const bool finest = diamond.scale < shape.childrenFiner;

  Leaves leaves;
  if (coverage.complete() && coverage.domain().surrounds(diamond))
  {
    leaves.whole = shape.allHalves;
    if (!finest)
      for (int child = 0; child < shape.childCount; ++child)
        leaves.whole &= ~(unsigned{splits.contains(shape.child(diamond, child))} * 3 << 2 * child);
    return leaves;
  }
  forEachBit(shape.allHalves,
             [&](int half)
             {
               const Cube cube = shape.half(diamond, half).cube;
               if (coverage.domain().overlaps(cube) &&
                   (finest || !splits.contains(shape.child(diamond, half / 2))))
                 (coverage.isWhole(cube) ? leaves.whole : leaves.broken) |= 1U << half;
             });
  return leaves;
}

} // namespace isodiamond
