// The steps from a mesher's output to the surface or the solid that a query returns, whatever the source.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// The arrays that the mesher must fill for completeIsosurface().
PointLayout workingLayout(const Plan& plan, const Coverage& coverage);

/// Repairs one isovalue's mesh beside missing data, and caps it if the plan says so. `splits` may be null if
/// there are no caps, or the mesh is of cubes.
Surface completeIsosurface(Surface surface, const SurfaceSource& source, const SplitSet* splits,
                           const Plan& plan, Job& job);

/// Add the bounds and the arrays that the plan asks for, wind a surface for the world, and turn the cells of
/// a 2D image into lines or triangles. A subdomain waits for addCellArrays() until its seams are done.
Surface finishSurface(Surface surface, const Plan& plan, const Domain& domain, const Space& space, Job& job);
Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job);

/// Add the neighbours and the offsets that the plan asks for. A surface forgets which way its caps face.
void addCellArrays(Surface& surface, const Plan& plan, const Domain& domain, Job& job);
void addCellArrays(Solid& solid, const Plan& plan, const Domain& domain, Job& job);

} // namespace isodiamond
