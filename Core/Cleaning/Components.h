// The connected components of a set of samples.
#pragma once

#include "Core/Cleaning/Adjacency.h"
#include "Core/Cleaning/SampleSet.h"

namespace isodiamond
{

/// They are numbered in the order of their first samples.
struct Components
{
  Components(const SampleSet& set, Adjacency adjacency, Job& job);

  [[nodiscard]] std::int64_t count() const { return std::ssize(sizes); }

  /// The component of each of the set's runs.
  std::vector<std::int64_t> ofRuns;
  /// The samples in each component.
  std::vector<std::int64_t> sizes;
};

} // namespace isodiamond
