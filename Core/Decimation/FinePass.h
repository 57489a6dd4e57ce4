// The last edits, each of which is fitted to the reference and proven before it stays.
#pragma once

#include "Core/Decimation/EditLog.h"

namespace isodiamond::decimation
{

/// Collapses the block's edges, shortest first, flips those of slivers, and moves vertices to keep the
/// volume. It stops once the block has dropped `quota` triangles.
void collapseFinely(EditLog& log, std::int64_t quota);

/// Tries the same edits on a triangle that has failed its proof.
EditLog::Mend menderOf(EditLog& log, std::int64_t quota);

} // namespace isodiamond::decimation
