// Finds what removeSmallComponents() would do to the whole volume, for the subdomains of this process.
#pragma once

#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// All processes call it.
Cleaning findCleaning(Subdomains& subdomains, double isovalue, std::int64_t minimumSize,
                      Collectives& collectives, Job& job);

} // namespace isodiamond
