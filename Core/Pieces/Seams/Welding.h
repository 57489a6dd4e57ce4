// Finds the points that the meshes of subdomains share.
#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Mesh/Solid.h"
#include "Core/Mesh/Surface.h"

#include <compare>
#include <span>

namespace isodiamond
{

/// A point on a seam, with a name that all subdomains give it. Only points that are doubled to keep a
/// manifold share a name.
struct SeamPoint
{
  struct Name
  {
    /// The ends of its stencil, by their indices in the volume.
    std::int64_t from;
    std::int64_t to;
    std::int64_t surface;
    friend auto operator<=>(const Name&, const Name&) = default;
  };

  Name name;
  std::int64_t point;
};

/// The mesh must have stencils.
std::vector<SeamPoint> seamPointsOf(const Surface& surface, const Domain& domain);
std::vector<SeamPoint> seamPointsOf(const Solid& solid, const Domain& domain);

/// For each point of several subdomains' meshes, the first that is the same: the first of its name.
std::vector<std::int32_t> weldByName(std::size_t points, std::vector<SeamPoint> seamPoints);

/// The same for triangles, where points merge only along boundary edges that match.
std::vector<std::int32_t> weldByEdges(std::size_t points, std::span<const SeamPoint> seamPoints,
                                      std::span<const std::int32_t> triangles);

} // namespace isodiamond
