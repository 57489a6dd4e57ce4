// No triangle crosses a seam, so the thinnest slabs would hold decimation back. Their meshes are stacked, and
// are then those of thicker parts.
#pragma once

#include "Core/Pieces/Fragment.h"
#include "Core/Pieces/Parts.h"
#include "Core/Pieces/Strip.h"
#include "Core/Query/Plan.h"

namespace isodiamond
{

/// Where the parts are slabs of a volume, how many make a stack. Else 1.
std::size_t slabsInStack(const Parts& parts);

/// The parts as they are once stacked: the first of a stack has it all, and the others are empty.
std::vector<Part> stackedParts(const Parts& parts);

/// Makes the first of a stack's fragments that of the whole, coarsened across the seams within it. `first` is
/// its slab. They have and keep stencils, covers and seam points.
void stackFragments(std::span<Fragment<Surface>> stack, const Parts& parts, std::size_t first,
                    const Holes& holes, const Plan& plan, Job& job);

} // namespace isodiamond
