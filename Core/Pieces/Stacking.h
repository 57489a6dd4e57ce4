// No triangle crosses a seam, so the thinnest slabs would hold decimation back. Their meshes are stacked, and
// are then those of thicker parts.
#pragma once

#include "Core/Pieces/Strip.h"
#include "Core/Pieces/SubdomainMesh.h"
#include "Core/Pieces/Subdomains.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// Where the parts are slabs of a volume, how many make a stack. Else 1.
std::size_t slabsInStack(const Subdomains& subdomains);

/// The parts as they are once stacked: the first of a stack has it all, and the others are empty.
std::vector<Subdomain> stackedParts(const Subdomains& subdomains);

/// Makes the first of a stack's fragments that of the whole, coarsened across the seams within it. `first` is
/// its slab. They have and keep stencils, covers and seam points.
void stackMeshes(std::span<SubdomainMesh<Surface>> stack, const Subdomains& subdomains, std::size_t first,
                 const Holes& holes, const Plan& plan, Job& job);

} // namespace isodiamond
