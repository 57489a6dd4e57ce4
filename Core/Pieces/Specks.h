#pragma once

#include "Core/Pieces/Parts.h"

namespace isodiamond
{

/// What removeSmallComponents() does to the whole volume, for the parts of this process. All call it.
Cleaning findCleaning(Parts& parts, double isovalue, std::int64_t minimumSize, Talk& talk, Job& job);

} // namespace isodiamond
