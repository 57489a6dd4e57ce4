// Point normals from a surface's triangles, instead of from the field's gradient.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// Gives each point the area-weighted mean of its triangles' normals; on a 2D image, of its lines'. Caps do
/// not count. A point keeps its normal if that mean is zero. The surface must be wound as in index space.
void takeNormalsFromMesh(Surface& surface, const Domain& domain, const Space& space, Job& job);

/// Twice as long as the triangle's area.
inline Double3 areaNormalOf(const MeshView& mesh, std::size_t triangle)
{
  const auto [a, b, c] = mesh.corners(triangle);
  return cross(b - a, c - a);
}

} // namespace isodiamond
