// Builds a history by collapsing edges, the cheapest first, until few can still be collapsed.
#pragma once

#include "Core/Tessellation/Repair.h"

namespace isodiamond::tessellation
{

/// Fills the history's collapses and its coarsest mesh, and takes the cells from `repaired`.
void coarsen(RepairedMesh& repaired, History& history, Job& job);

} // namespace isodiamond::tessellation
