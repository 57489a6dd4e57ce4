// Cleans a volume in subdomains, with the result that the whole volume would have.
#pragma once

#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// The first process gets the sides of all samples, as runs, and cleans them. Each process gets back the runs
/// that its subdomains hold. All processes call it.
Cleaned cleanTogether(Subdomains& subdomains, const SurfaceChoice& choice, Collectives& collectives,
                      Job& job);

} // namespace isodiamond
