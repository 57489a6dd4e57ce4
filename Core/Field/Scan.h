// Vectorised passes over all the samples.
#pragma once

#include "Core/Field/Exact.h"
#include "Core/Field/Samples.h"
#include "Core/Support/Bits.h"
#include "Core/Support/Job.h"

#include <cstdint>
#include <limits>

namespace isodiamond
{

/// Both ends are included. It is empty if low > high.
struct ExactRange
{
  Exact low = std::numeric_limits<double>::infinity();
  Exact high = -std::numeric_limits<double>::infinity();

  [[nodiscard]] bool empty() const { return low > high; }
  /// Whether samples with this range are on both sides of the isovalue.
  [[nodiscard]] bool isCrossedAt(double isovalue) const { return low < isovalue && isovalue <= high; }
};

/// The finite values of a type that lie in `range`.
ExactRange valuesWithin(SampleType type, ExactRange range);

/// A bit for each sample: whether it is finite and in `range`, decided exactly.
Bits samplesWithin(const Samples& samples, std::int64_t count, ExactRange range, Job& job);

inline Bits samplesFrom(const Samples& samples, std::int64_t count, double lowest, Job& job)
{
  return samplesWithin(samples, count, {lowest, std::numeric_limits<double>::infinity()}, job);
}

/// The range of the samples whose bit in `valid` is set, or of all if `valid` is empty. They must be finite.
ExactRange rangeOf(const Samples& samples, std::int64_t count, const Bits& valid, Job& job);

} // namespace isodiamond
