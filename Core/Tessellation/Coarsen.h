#pragma once

#include "Core/Tessellation/Mend.h"

namespace isodiamond::tessellation
{

/// Collapses edges, the cheapest first, until few are left that can be. It fills the history's collapses and
/// its coarsest mesh, and takes the cells from `mended`.
void coarsen(Mended& mended, History& history, Job& job);

} // namespace isodiamond::tessellation
