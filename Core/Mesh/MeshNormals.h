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

/// Unit normals for a coarse mesh, toward the side from which the triangles run counter-clockwise. Large
/// triangles count most, so that they look flat. But a normal is turned until it faces the same way as all
/// its triangles, if it can be. Those with an entry other than 0 in `caps` do not count, and a point without
/// any gets zero.
std::vector<Double3> normalsOfCoarseMesh(const MeshView& mesh, std::span<const std::uint8_t> caps);

/// Gives a surface those normals, times `side`. A point that gets zero keeps its own.
void takeNormalsOfCoarseMesh(Surface& surface, double side);

/// Twice as long as the triangle's area.
inline Double3 areaNormalOf(const MeshView& mesh, std::size_t triangle)
{
  const auto [a, b, c] = mesh.corners(triangle);
  return cross(b - a, c - a);
}

} // namespace isodiamond
