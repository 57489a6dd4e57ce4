#pragma once

#include "Core/Meshing/Decimation/Reference.h"

namespace isodiamond
{

/// Collapses edges, shortest first, and flips those of slivers, for as long as the mesh keeps its topology,
/// stays near the reference and does not touch itself. No point moves, so each keeps its normal and its
/// stencil. The surface must have stencils, and be wound as in index space.
void decimate(Surface& surface, const Source& source, const DecimationReference& reference, Job& job);

/// The same for the points within caps and on the creases between them, which changes no shape.
void coarsenCaps(Surface& surface, const Source& source, Job& job);

} // namespace isodiamond
