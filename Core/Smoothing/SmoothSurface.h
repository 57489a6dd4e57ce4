// Smooths the surfaces of marching cubes, or the lines of marching squares.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Field/Space.h"
#include "Core/Mesh/Surface.h"

namespace isodiamond
{

/// The surface must have its parts, and stencils, which follow their points. It must be wound as in index
/// space. The `pinned` points stay, as do those on a subdomain's seams and those of cells that several
/// isovalues cross.
void smoothSurface(Surface& surface, std::span<const std::int32_t> pinned, const Domain& domain,
                   const Space& space, Job& job);

} // namespace isodiamond
