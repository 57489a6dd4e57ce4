// Flips of edges, which mend the slivers that no collapse removes.
#pragma once

#include "Core/Decimation/EditLog.h"

namespace isodiamond::decimation
{

/// Flips the edge at a corner, if one of its triangles is thin and the flip is better. Within a cap there is
/// nothing to prove, and the log is null.
bool flipIfSliver(Workspace& workspace, std::int32_t corner, EditLog* log);

} // namespace isodiamond::decimation
