// What a query for tetrahedra does after its meshing, whatever the source.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// Makes triangles of an image's cells, and adds the bounds and what the plan asks for. A part of a volume
/// waits for addCellArrays() until its seams are done.
Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job);

/// Adds the neighbours and the offsets that the plan asks for.
void addCellArrays(Solid& solid, const Plan& plan, const Domain& domain, Job& job);

} // namespace isodiamond
