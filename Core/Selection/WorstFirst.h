// Refinement in the order of falling error.
#pragma once

#include "Core/Selection/Refine.h"

#include <array>
#include <limits>
#include <vector>

namespace isodiamond
{

/// For each child of a split diamond, the largest error of the leaves in it. It is 0 if there is none.
using ChildErrors = std::array<float, DiamondShape::maxHalves / 2>;

/// A criterion with a number for an answer: the least tolerance at which the leaves pass. It is called from
/// many threads.
using Measure = std::function<ChildErrors(const Diamond&, const DiamondShape&, Leaves)>;

/// The error of a leaf that no tolerance allows.
inline constexpr float unboundedError = std::numeric_limits<float>::infinity();

/// Gives that error to the leaves that fail.
Measure measureOf(Criterion criterion);

Measure largestOf(std::vector<Measure> measures);

/// Adds to a closed set, the diamonds of the worst leaves first. The set is closed between any two calls, and
/// does not depend on the number of threads.
class WorstFirst
{
public:
  /// All but the measure must outlive this.
  WorstFirst(SplitSet& splits, const Coverage& coverage, Measure measure, Job& job);

  /// The largest error of a leaf, rounded up by at most 1/32 of it.
  [[nodiscard]] float worst();

  /// Splits the diamonds of the leaves with that error, and their ancestors. Returns all that it added.
  std::vector<Diamond> splitWorst(Job& job);

private:
  void measure(std::span<const Diamond> diamonds, Job& job);

  SplitSet& splits_;
  const Coverage& coverage_;
  Measure measure_;
  /// By rounded error. A diamond waits once for each parent, and may be split meanwhile.
  std::vector<std::vector<Diamond>> waiting_;
  std::size_t worst_ = 0;
};

} // namespace isodiamond
