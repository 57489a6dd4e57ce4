#pragma once

#include "Core/Field/Coverage.h"

#include <cstdint>

namespace isodiamond
{

/// Moves each set of fewer than `minimumSize` valid samples, joined by finest edges, to the other side: first
/// the inside ones, then those below. Returns how many sets moved. No edge is crossed afterwards that was not
/// before.
std::int64_t removeSmallComponents(Bits& inside, const Coverage& coverage, std::int64_t minimumSize,
                                   Job& job);

} // namespace isodiamond
