#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Meshing/Surface.h"

namespace isodiamond
{

/// A finest edge is pinched if just two valid cells touch at it. This gives an axis along which one of them
/// is lower than the other, or -1 if it is not pinched.
int pinchAxis(Int3 a, Int3 b, const Coverage& coverage);

/// Doubles each point on a pinched edge, so that the mesh is a manifold there. The lower cell gets the later
/// point. The surface must have stencils.
void separatePinches(Surface& surface, const Coverage& coverage, Job& job);

} // namespace isodiamond
