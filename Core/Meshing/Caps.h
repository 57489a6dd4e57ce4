// Caps, which close a surface where the volume or its valid data ends.
#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// Adds the inside parts of capFacesOf(). The set must hold capSeeds(); the surface must have stencils, and
/// its pinches separated. In `caps`, each new triangle gets a number from 1 to 6 for its direction.
Surface addCaps(Surface surface, const SurfaceSource& source, const SplitSet& splits, PointLayout layout,
                Job& job);

} // namespace isodiamond
