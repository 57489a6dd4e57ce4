#pragma once

#include "Core/Tessellation/Repair.h"

namespace isodiamond::tessellation
{

/// Collapses edges, the cheapest first, until few are left that can be. It fills the history's collapses and
/// its coarsest mesh, and takes the cells from `repaired`.
void coarsen(RepairedMesh& repaired, History& history, Job& job);

} // namespace isodiamond::tessellation
