#pragma once

#include "Core/Meshing/Decimation/Reference.h"

namespace isodiamond
{

/// How far from a seam, in samples, decimation can be taken up again.
inline constexpr int seamReach = 64;

/// Does collapseEdges(). No point moves, so each keeps its normal and its stencil. The surface must have
/// stencils, and be wound as in index space. The points on seams stay, and the triangles near them get
/// covers.
void decimate(Surface& surface, const Source& source, const DecimationReference& reference, Job& job);

/// Does collapseInCaps(), likewise. The triangles that are no caps keep their numbers.
void coarsenCaps(Surface& surface, const Source& source, Job& job);

} // namespace isodiamond
