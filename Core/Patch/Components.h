#pragma once

#include "Core/Field/Coverage.h"

#include <cstdint>

namespace isodiamond
{

/// Some of the samples in one word of a bit for each that is held.
struct SampleWord
{
  std::int64_t word;
  std::uint64_t bits;
};

/// Finds the sets of fewer than `minimumSize` own, valid samples on one side that finest edges join. Calls
/// `found(set, samples)` for their parts, in the order of the samples, and returns how many sets there are.
std::int64_t findSmallComponents(const Bits& inside, bool side, const Coverage& coverage,
                                 std::int64_t minimumSize,
                                 const std::function<void(std::int64_t, SampleWord)>& found, Job& job);

/// Moves each set of fewer than `minimumSize` valid samples, joined by finest edges, to the other side: first
/// the inside ones, then those below. Returns how many sets moved. No edge is crossed afterwards that was not
/// before.
std::int64_t removeSmallComponents(Bits& inside, const Coverage& coverage, std::int64_t minimumSize,
                                   Job& job);

} // namespace isodiamond
