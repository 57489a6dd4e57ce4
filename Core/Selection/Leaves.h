// Finds a split diamond's leaves: its halves that are not split in turn.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Selection/SplitSet.h"

namespace isodiamond
{

/// A bit for each half.
struct Leaves
{
  /// The leaves whose cube is whole. Only they get triangles.
  unsigned whole = 0;
  /// The leaves whose cube reaches past a wall or has a dropped cell. So that the mesh ends where the data
  /// ends, every criterion must split such a leaf if it has vertices on both sides, or holds any surface.
  unsigned broken = 0;

  [[nodiscard]] constexpr unsigned all() const { return whole | broken; }
};

/// halvesOf(), for any diamond.
[[gnu::noinline]] inline Leaves halvesOneByOne(const Diamond& diamond, const DiamondShape& shape,
                                               const Coverage& coverage)
{
  Leaves halves;
  forEachBit(shape.allHalves,
             [&](int half)
             {
               if (const Cube cube = shape.half(diamond, half).cube; coverage.domain().owns(cube))
                 (coverage.isWhole(cube) ? halves.whole : halves.broken) |= 1U << half;
             });
  return halves;
}

/// halvesOf() where only walls break cubes, so that each axis can be judged alone.
[[gnu::noinline]] inline Leaves halvesAtWalls(const Diamond& diamond, const DiamondShape& shape,
                                              const Domain& domain)
{
  const Int3 centre = diamond.position << shape.childrenFiner;
  const auto among = [&](const Box& cubes)
  {
    unsigned halves = shape.allHalves;
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto has = [&](int layer) { return layer >= 0 && layer < cubes.size[axis]; };
      halves &= (has((centre[axis] - 1) >> 1) ? ~shape.upperHalves[axis] : 0) |
                (has(centre[axis] >> 1) ? shape.upperHalves[axis] : 0);
    }
    return halves;
  };
  const int level = diamond.scale - shape.childrenFiner + 1;
  const unsigned whole = among(domain.enclosedCubes(level));
  return {whole, among(domain.cubes(level)) & ~whole};
}

/// The leaves of a split diamond none of whose children is split.
inline Leaves halvesOf(const Diamond& diamond, const DiamondShape& shape, const Coverage& coverage)
{
  const Domain& domain = coverage.domain();
  if (coverage.complete() && domain.surrounds(diamond))
    return {shape.allHalves, 0};
  return coverage.complete() && !domain.partial() ? halvesAtWalls(diamond, shape, domain)
                                                  : halvesOneByOne(diamond, shape, coverage);
}

inline Leaves leavesOf(const Diamond& diamond, const DiamondShape& shape, const SplitSet& splits,
                       const Coverage& coverage)
{
  const Leaves halves = halvesOf(diamond, shape, coverage);
  const unsigned split = shape.hasChildren(diamond) ? splits.splitHalves(diamond, shape, halves.all()) : 0;
  return {halves.whole & ~split, halves.broken & ~split};
}

} // namespace isodiamond
