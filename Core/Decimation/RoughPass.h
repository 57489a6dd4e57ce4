// Quick collapses while the error is far below the tolerance.
#pragma once

#include "Core/Decimation/EditLog.h"

namespace isodiamond::decimation
{

/// Collapses the block's edges by an estimate of the error, without moving a vertex. The log has yet to prove
/// the result. It stops once the block has dropped `quota` triangles.
void collapseRoughly(EditLog& log, float tolerance, std::int64_t quota);

} // namespace isodiamond::decimation
