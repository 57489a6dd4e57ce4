// The ranges of the arrays that a volume carries onto its surfaces.
#pragma once

#include "Core/Field/Coverage.h"

#include <vector>

namespace isodiamond
{

/// For each array, the range of each component and then, if there are several, of the magnitude. They are of
/// the finite values at the valid samples that are held. A range without values has its low end above its
/// high one.
std::vector<ValueRange> carriedRangesOf(const Volume& volume, const Coverage& coverage, Job& job);

} // namespace isodiamond
