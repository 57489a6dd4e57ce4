// What caps and decimation must meet, beyond a valid mesh. Every surface here must have stencils.
#pragma once

#include "Core/Mesh/Surface.h"
#include "Testing/Support/ReferenceField.h"

namespace isodiamond
{

/// Each stencil blends neighbouring samples to its point, to within `slack` in the world.
void expectStencilsAtPoints(const Surface& surface, const ReferenceField& field, double slack);

/// With the points at pinches back where their stencils are, as a solid has them.
Surface withPinchesClosed(Surface surface, const ReferenceField& field);

/// Each triangle that is marked as a cap lies in a plane of the grid, and faces from valid cells to dropped
/// ones.
void expectCapsInWalls(const Surface& surface, const ReferenceField& field);

/// Each point has the stencil of one of `before`'s.
void expectPointsFrom(const Surface& surface, const Surface& before);

/// Where the normals of two neighbours that are no caps are over 170 degrees apart, `before` has that edge,
/// folded as far.
void expectNoNewFold(const Surface& surface, const Surface& before);

} // namespace isodiamond
