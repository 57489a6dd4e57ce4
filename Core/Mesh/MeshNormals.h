#pragma once

#include "Core/Field/Space.h"
#include "Core/Mesh/Surface.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// Gives each point the direction of the sum of its triangles' normals, weighted by their areas; on an image,
/// of its lines'. Caps do not count. A point keeps the normal that it has if that sum is nothing. The surface
/// must be wound as in index space.
void takeNormalsFromMesh(Surface& surface, const Domain& domain, const Space& space, Job& job);

} // namespace isodiamond
