// Caps, which close a surface where the volume or its valid data ends.
#pragma once

#include "Core/Meshing/CapFaces.h"
#include "Core/Meshing/VertexWriter.h"

namespace isodiamond
{

/// Adds the inside parts of the faces, whose inside corners are below the isovalue if `below`. The surface
/// must have stencils, and its pinches separated. In `caps`, each new triangle gets a number from 1 to 6 for
/// its direction.
Surface addCaps(Surface surface, const SurfaceSource& source, std::span<const CapFace> faces, bool below,
                PointLayout layout, Job& job);

} // namespace isodiamond
