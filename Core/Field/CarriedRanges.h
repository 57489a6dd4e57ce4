// The ranges of the arrays that a volume carries onto its surfaces.
#pragma once

#include "Core/Field/Coverage.h"

#include <vector>

namespace isodiamond
{

/// For each array, the range of each component and then, if there are several, of the magnitude. They are of
/// the finite values among the first `count` tuples that are valid, or all if `valid` is empty. A range
/// without values has its low end above its high one.
std::vector<ValueRange> carriedRangesOf(std::span<const std::vector<Samples>> arrays, std::int64_t count,
                                        const Bits& valid, Job& job);

/// Widens such ranges to hold those of other tuples of the same arrays. Either list may be empty.
void includeRanges(std::vector<ValueRange>& ranges, std::span<const ValueRange> others);

} // namespace isodiamond
