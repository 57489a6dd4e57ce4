// What a query for tetrahedra does before its selection and after its meshing, whatever the source.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Options/SolidOptions.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// The isovalues of the interval's finite ends. A sample at the upper end is in the band, so not inside that
/// surface. Throws Failure if the ends are not in order.
std::vector<double> isovaluesOf(ValueRange interval);

/// The plan of the interval's surfaces.
Plan planOf(const IntervalOptions& options, const Domain& domain, const Space& space);

Plan planOf(const FieldMeshOptions& options, const Domain& domain, const Space& space);

/// Makes triangles of an image's cells, and adds the bounds and what the plan asks for. A part of a volume
/// waits for addCellArrays() until its seams are done.
Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job);

/// Adds the neighbours and the offsets that the options ask for.
void addCellArrays(Solid& solid, const SurfaceOptions& options, const Domain& domain, Job& job);

} // namespace isodiamond
