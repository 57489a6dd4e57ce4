// From the patches of a selection to the surface that a query returns, whatever the source.
#pragma once

#include "Core/Decimation/Reference.h"
#include "Core/Query/Plan.h"

#include <functional>

namespace isodiamond
{

/// The arrays that the mesher must fill for completePiece().
PointLayout workingLayout(const Plan& plan, const Coverage& coverage);

/// Mends one isovalue's mesh beside missing data, and caps and decimates it if the plan says so. `splits` may
/// be null if there are no caps. `referenceOf` gets the mesh that is to be decimated.
Surface completePiece(Surface piece, const SurfaceSource& source, const SplitSet* splits, const Plan& plan,
                      const std::function<DecimationReference(const Surface&)>& referenceOf, Job& job);

/// Winds the joined pieces for the world, makes lines of them on an image, and adds what the plan asks for. A
/// part of a volume waits for addCellArrays() until its seams are done.
Surface finishSurface(Surface surface, const Plan& plan, const Domain& domain, const Space& space, Job& job);

/// Adds the neighbours and the offsets that the plan asks for, and forgets which way each cap faces.
void addCellArrays(Surface& surface, const Plan& plan, const Domain& domain, Job& job);

} // namespace isodiamond
