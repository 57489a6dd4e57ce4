#pragma once

#include "Core/Mesh/MeshView.h"

#include <algorithm>

namespace isodiamond
{

/// How far a mesh and its reference are from each other, in the unit of their points. A distance from nothing
/// is 0, and one from something to nothing is infinite.
struct MeshDistance
{
  /// The largest distance from a vertex of the reference to the mesh.
  double fromReference = 0;
  /// The largest distance from a vertex, an edge's midpoint or a triangle's centre of the mesh to the
  /// reference.
  double toReference = 0;

  [[nodiscard]] double largest() const { return std::max(fromReference, toReference); }
};

/// Measures from points to triangles, in double. Unused points, and triangles with bad indices or points that
/// are not finite, are left out. Runs on the threads of the caller's TBB arena. Throws std::bad_alloc.
[[nodiscard]] MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference);

} // namespace isodiamond
