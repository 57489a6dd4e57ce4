// The mesh of one subdomain, once its samples are gone, and the joining of such meshes.
#pragma once

#include "Core/Pieces/Seams/Welding.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

template <class Mesh>
struct SubdomainMesh
{
  Mesh mesh;
  std::vector<Attribute> carried;
  /// Only if it is to be joined to others.
  std::vector<SeamPoint> seamPoints;
};

/// Joins the meshes and welds their seams. `widths` are the numbers of components of the carried arrays.
template <class Mesh>
SubdomainMesh<Mesh> joinMeshes(std::span<SubdomainMesh<Mesh>> submeshes, std::span<const std::size_t> widths,
                               bool is2D, Job& job);

} // namespace isodiamond
