#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Selection/SplitSet.h"

#include <functional>

namespace isodiamond
{

/// A bit for some of a split diamond's halves.
using HalfFilter = std::function<unsigned(const Diamond&, const DiamondShape&)>;

/// How many unsplit diamonds the leaves of a numbered set are in: all of them, or those that `counted` gives.
/// The finest leaves are in cells, which count as diamonds.
std::int64_t countFront(const SplitSet& splits, const Coverage& coverage, const HalfFilter& counted,
                        Job& job);

} // namespace isodiamond
