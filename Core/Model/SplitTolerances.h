// Finds, for all of a model's diamonds at once, the tolerance below which a query by distance splits each.
#pragma once

#include "Core/Selection/Rule.h"

namespace isodiamond
{

/// Returns whether the value rose. Any number of threads may call it at once.
inline bool raiseTo(float& value, float atLeast)
{
  const std::atomic_ref shared(value);
  for (float seen = shared.load(std::memory_order_relaxed); seen < atLeast;)
    if (shared.compare_exchange_weak(seen, atLeast, std::memory_order_relaxed))
      return true;
  return false;
}

/// `all` is closed and numbered, and holds each child that has an error. The errors and the result are by the
/// diamonds' numbers. The seeds split at any tolerance. Errors are rounded up by at most 1/32 of themselves.
Buffer<float> splitTolerancesOf(const SplitSet& all, std::span<const ChildErrors> errors,
                                std::span<const Diamond> seeds, Job& job);

} // namespace isodiamond
