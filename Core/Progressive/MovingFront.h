// A closed set of split diamonds that follows a changing tolerance, with the errors that it has measured.
#pragma once

#include "Core/Progressive/ErrorMemo.h"

namespace isodiamond
{

/// All the goals that it is given must be of one surface and one kind of error.
class MovingFront
{
public:
  explicit MovingFront(const Domain& domain) : domain_(domain) {}

  /// Gives the set what the goal requires and, once enough has piled up, takes away what the goal no longer
  /// needs. Returns the split diamonds that have a leaf that fails. The set may be null at first. It is
  /// numbered, and may be replaced.
  std::vector<Diamond> follow(const Goal& goal, std::unique_ptr<SplitSet>& splits, Job& job);

  /// Says that the next goal has other seeds than the last.
  void reseed() { mergeIsDue_ = true; }

  /// As failuresOf(). The goal must outlive the measure.
  [[nodiscard]] Measure failures(const Goal& goal);

private:
  struct Survey
  {
    std::vector<Diamond> unsettled;
    /// How many duets fail, and how many have failed since the last merge but no longer do.
    std::int64_t failing = 0;
    std::int64_t stale = 0;
  };

  Survey survey(const Goal& goal, const SplitSet& splits, bool merged, Job& job);
  [[nodiscard]] std::unique_ptr<SplitSet> merge(const Goal& goal, const SplitSet* splits, Job& job);

  Domain domain_;
  std::unique_ptr<ErrorMemo> memo_;
  std::size_t edition_ = 0;
  bool mergeIsDue_ = true;
};

} // namespace isodiamond
