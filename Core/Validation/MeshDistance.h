// The Hausdorff distance between a mesh and its reference, over every point of both.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <algorithm>
#include <vector>

namespace isodiamond
{

/// In the unit of the points. A distance from an empty mesh is 0; any other to an empty mesh is infinite.
struct MeshDistance
{
  /// The largest distance from a point of the reference to the mesh.
  double fromReference = 0;
  /// The largest distance from a point of the mesh to the reference.
  double toReference = 0;

  [[nodiscard]] double largest() const { return std::max(fromReference, toReference); }
};

/// Each result is the distance of an actual point. No other point is further by more than 0.1% of that, or by
/// more than 1e-7 of its own triangle's size. Unused points, and triangles with bad indices or
/// points that are not finite, are left out. Runs on the threads of the caller's TBB arena, and gives the
/// same result on any number of them. Throws std::bad_alloc.
[[nodiscard]] MeshDistance measureDistance(const MeshView& mesh, const MeshView& reference);

/// For each of the mesh's triangles, the largest distance from a point of it to the reference, likewise.
[[nodiscard]] std::vector<double> distancesOfTriangles(const MeshView& mesh, const MeshView& reference);

} // namespace isodiamond
