// The mesh of one subdomain, once its samples are gone, and the joining of such meshes.
#pragma once

#include "Core/Pieces/Seams/Welding.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// A triangle whose first point is negative has been dropped.
template <class Mesh>
struct SubdomainMesh
{
  Mesh mesh;
  std::vector<Attribute> carried;
  /// Only if it is to be joined to others.
  std::vector<SeamPoint> seamPoints;
};

/// Joins the meshes and welds their seams, without the triangles that were dropped and the points that are
/// then unused. `widths` are the numbers of components of the carried arrays. It leaves the surfaces after
/// the first empty, and fit to be joined again.
template <class Mesh>
SubdomainMesh<Mesh> joinMeshes(std::span<SubdomainMesh<Mesh>> submeshes, std::span<const std::size_t> widths,
                               bool is2D, Job& job);

} // namespace isodiamond
