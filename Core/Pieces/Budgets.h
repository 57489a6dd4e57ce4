// What execute() does under a budget, for a volume in subdomains.
#pragma once

#include "Core/Pieces/Extraction.h"

namespace isodiamond
{

/// Subdomains cannot take turns to split the worst leaf of all, so this searches for the least urgency that
/// is to split, from coarse to fine.
template <class Mesh>
typename Extraction<Mesh>::Outcome withinBudget(Extraction<Mesh>& extraction, Job& job);

} // namespace isodiamond
