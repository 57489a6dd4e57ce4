// Finds the places where a set of samples is narrow, and where a handle could be cut.
#pragma once

#include "Core/Cleaning/Adjacency.h"
#include "Core/Cleaning/SampleSet.h"

namespace isodiamond
{

struct NeckSample
{
  Int3 sample;
  /// The set's samples around it.
  Neighborhood around;
  /// How many samples of the set are in the box around it.
  std::int32_t thickness;
};

/// The largest radius that necksOf() takes.
inline constexpr int widestNeck = 15;

/// Floods the set from its thick parts to its thin ones, in tiles, and returns the samples at which two
/// floods meet or a tile ends, in the order of the samples. Only those are left out that are `movable`, and
/// whose box of `radius` is not wholly in the set. Without them, the set has no loop through a part that is
/// so thin.
std::vector<NeckSample> necksOf(const SampleSet& set, const SampleSet& movable, Adjacency adjacency,
                                int radius, Job& job);

} // namespace isodiamond
