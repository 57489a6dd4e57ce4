// Point normals from a surface's triangles, instead of from the field's gradient.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Mesh/Surface.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// Gives each point the area-weighted mean of its triangles' normals; on a 2D image, of its lines'. Caps do
/// not count. A point keeps its normal if that mean is zero. The surface must be wound as in index space.
void takeNormalsFromMesh(Surface& surface, const Domain& domain, const Space& space, Job& job);

} // namespace isodiamond
