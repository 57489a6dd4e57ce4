#pragma once

#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// What removeSmallComponents() does to the whole volume, for the parts of this process. All call it.
Cleaning findCleaning(Subdomains& subdomains, double isovalue, std::int64_t minimumSize,
                      Collectives& collectives, Job& job);

} // namespace isodiamond
