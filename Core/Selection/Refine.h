// Selective refinement: from a criterion to a closed set of split diamonds.
#pragma once

#include "Core/Selection/Leaves.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

#include <functional>
#include <span>
#include <vector>

namespace isodiamond
{

/// Given a split diamond and its leaves, returns a bit for each child that must split. Its answer for a leaf
/// must depend on that leaf alone. It is called from many threads.
using Criterion = std::function<unsigned(const Diamond&, const DiamondShape&, Leaves)>;

/// Splits what any of the criteria splits.
Criterion anyOf(std::vector<Criterion> criteria);

/// Any number of threads may call this at once.
void splitWithAncestors(const Diamond& diamond, SplitSet& splits);
void splitWithAncestors(std::span<const Diamond> diamonds, SplitSet& splits, Job& job);
/// Also lists the diamonds that were not split before.
void splitWithAncestors(const Diamond& diamond, SplitSet& splits, std::vector<Diamond>& added);

/// The corners of the top cube are the centres of diamonds of twice its size, so that its edges have owners
/// too. They are in every set.
void splitRoots(SplitSet& splits);

/// Adds to a closed set the fewest diamonds that keep it closed and leave no failing leaf, and numbers it.
/// That set is unique, so neither the order of the work nor the number of threads matters.
void refine(SplitSet& splits, const Coverage& coverage, const Criterion& criterion, Job& job);

/// refine() for a set in which only the leaves of the `added` diamonds can fail.
void refineFrom(std::span<const Diamond> added, SplitSet& splits, const Coverage& coverage,
                const Criterion& criterion, Job& job);

} // namespace isodiamond
