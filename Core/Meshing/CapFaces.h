// The triangles of the lattice, or the squares of the grid, that a surface's caps are cut from.
#pragma once

#include "Core/Patch/VolumeSource.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// A triangle or a square where the data ends, with an inside corner.
struct CapFace
{
  std::array<Int3, 4> corners; ///< Counter-clockwise from outside.
  unsigned inside;             ///< A bit for each corner.
  int axis;
  int upper; ///< 1 if it faces up the axis.
  int count = 3;

  [[nodiscard]] Int3 outward() const { return cornerOf(1 << axis) * (2 * upper - 1); }

  /// The valid cell behind the face, at a finest edge between two corners, or at one corner given twice.
  [[nodiscard]] Int3 cellUnder(Int3 a, Int3 b) const;
};

/// Along the rim, the box's edges, seams and dropped cells, these are faces of the set's leaves. The rest of
/// each wall is filled with the largest triangles that fit, so that their number does not follow its area.
/// The set must hold capSeeds().
std::vector<CapFace> capFacesOf(const SurfaceSource& source, const SplitSet& splits, Job& job);

/// The same for marching cubes, with squares in place of the leaves' faces. With `below`, the inside corners
/// are those below the isovalue.
std::vector<CapFace> capSquaresOf(const VolumeSource& source, bool below, Job& job);

} // namespace isodiamond
