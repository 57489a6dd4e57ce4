// Counts the front: the unsplit diamonds that the leaves of a numbered set are in.
#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Selection/SplitSet.h"

#include <functional>

namespace isodiamond
{

/// A bit for some of a split diamond's halves.
using HalfFilter = std::function<unsigned(const Diamond&, const DiamondShape&)>;

/// Counts by all leaves, or by those that `counted` gives. The finest leaves' cells count as diamonds.
std::int64_t countFront(const SplitSet& splits, const Coverage& coverage, const HalfFilter& counted,
                        Job& job);

} // namespace isodiamond
