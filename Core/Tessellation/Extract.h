// Extracts a mesh by undoing the collapses that the options do not allow, and those that they depend on.
#pragma once

#include "Core/Support/Job.h"
#include "Core/Tessellation/History.h"

namespace isodiamond::tessellation
{

/// Throws Failure.
Tetrahedra extract(const History& history, const TessellationOptions& options, Job& job);

} // namespace isodiamond::tessellation
