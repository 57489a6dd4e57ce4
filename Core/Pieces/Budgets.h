#pragma once

#include "Core/Pieces/Extraction.h"

namespace isodiamond
{

/// What execute() does for a whole volume. Parts cannot take turns to split the worst leaf of all, so under a
/// budget this searches for the least urgency that is to split, from coarse to fine.
template <class Mesh>
typename Extraction<Mesh>::Outcome withinBudget(Extraction<Mesh>& extraction, Job& job);

} // namespace isodiamond
