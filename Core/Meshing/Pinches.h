#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Meshing/Surface.h"

namespace isodiamond
{

/// Doubles each point on an edge at which just two valid cells touch, so that the mesh is a manifold there.
/// The surface must have stencils.
void separatePinches(Surface& surface, const Coverage& coverage, Job& job);

} // namespace isodiamond
