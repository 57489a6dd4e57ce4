// The Hausdorff distance between a mesh and its reference, sampled in each direction.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <algorithm>

namespace isodiamond
{

/// In the unit of the points. A distance from an empty mesh is 0; any other to an empty mesh is infinite.
struct MeshDistance
{
  /// The largest distance from a vertex of the reference to the mesh.
  double fromReference = 0;
  /// The largest distance to the reference from a vertex, an edge's midpoint or a triangle's centre.
  double toReference = 0;

  [[nodiscard]] double largest() const { return std::max(fromReference, toReference); }
};

/// Measures from points to triangles, in double. Unused points, and triangles with bad indices or points that
/// are not finite, are left out. Runs on the threads of the caller's TBB arena. Throws std::bad_alloc.
[[nodiscard]] MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference);

} // namespace isodiamond
