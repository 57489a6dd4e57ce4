// The entry points of decimation and of the coarsening of caps.
#pragma once

#include "Core/Decimation/Reference.h"

namespace isodiamond
{

/// Does collapseEdges(). No point moves, so each keeps its normal and its stencil. The surface must have
/// stencils, and be wound as in index space. In a subdomain the points on seams stay, and the surface gets
/// its covers.
void decimate(Surface& surface, const SurfaceSource& source, const DecimationReference& reference, Job& job);

/// Does collapseInCaps(), likewise. The triangles that are no caps keep their numbers.
void coarsenCaps(Surface& surface, const SurfaceSource& source, Job& job);

} // namespace isodiamond
