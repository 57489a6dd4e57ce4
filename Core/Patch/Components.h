// Finds and removes small connected components of samples, where the finest edges join samples of one side.
#pragma once

#include "Core/Field/Coverage.h"

#include <cstdint>

namespace isodiamond
{

/// Some samples, as one word of an array with a bit for each held sample.
struct SampleWord
{
  std::int64_t word;
  std::uint64_t bits;
};

/// Finds the components of fewer than `minimumSize` own, valid samples on one side. Calls `found(component,
/// samples)` for each word of each, in the order of the samples, and returns their number.
std::int64_t findSmallComponents(const Bits& inside, bool side, const Coverage& coverage,
                                 std::int64_t minimumSize,
                                 const std::function<void(std::int64_t, SampleWord)>& found, Job& job);

/// Moves each component of fewer than `minimumSize` valid samples to the other side: first the inside ones,
/// then those below. Returns how many moved. No edge is crossed afterwards that was not before.
std::int64_t removeSmallComponents(Bits& inside, const Coverage& coverage, std::int64_t minimumSize,
                                   Job& job);

} // namespace isodiamond
