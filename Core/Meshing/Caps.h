#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// Closes the mesh of a split set with the inside parts of capFacesOf(). The set must hold
/// capSeeds(); the surface must have stencils, and its pinches separated. In `caps`, each new
/// triangle gets a number from 1 to 6 for the way that it faces.
Surface addCaps(Surface surface, const SurfaceSource& source, const SplitSet& splits, PointLayout layout,
                Job& job);

} // namespace isodiamond
