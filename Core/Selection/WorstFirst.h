// Refines a closed set with a priority queue: the diamonds of the worst leaves first, or in another Order.
#pragma once

#include "Core/Selection/Goal.h"

#include <bit>
#include <vector>

namespace isodiamond
{

/// A rank is a float's exponent and the top five bits of its mantissa.
inline constexpr int rankShift = 18;

/// NaN ranks with infinity.
constexpr std::uint32_t rankOf(float urgency)
{
  const auto bits = std::bit_cast<std::uint32_t>(urgency < unboundedError ? urgency : unboundedError);
  return (bits + (1U << rankShift) - 1) >> rankShift;
}

constexpr float roundedToRank(float urgency)
{
  return std::bit_cast<float>(rankOf(urgency) << rankShift);
}

/// The set is closed between any two calls, and does not depend on the number of threads.
class WorstFirst
{
public:
  using Acceptance = std::function<bool(std::span<const Diamond> added)>;

  /// The set and the coverage must outlive this. An error is divided by the tolerance's weight.
  WorstFirst(SplitSet& splits, const Coverage& coverage, Measure measure,
             const Tolerance& weights = Tolerance(), Order order = Order::WorstFirst);

  /// Queues the leaves of these split diamonds.
  void examine(std::span<const Diamond> diamonds, Job& job);

  /// The highest urgency of a queued leaf, rounded up by at most 1/32 of itself, or 0.
  [[nodiscard]] float worst();

  /// Splits up to `most` of the most urgent diamonds, their ancestors, and all whose leaves then have an
  /// unbounded error or, if `steady` and worst first, a worse error than any before. If `accepts` refuses the
  /// batch, this undoes it and returns false. An exception undoes it too.
  bool trySplit(std::size_t most, bool steady, const Acceptance& accepts, Job& job);

  /// Takes the diamond that trySplit() would start with out of the queue.
  void passOver();

  /// The error of the leaves that are queued or were passed over.
  [[nodiscard]] ResidualError residual() const;

private:
  struct Waiting
  {
    Diamond diamond;
    float error;
    /// The error over its tolerance's weight.
    float weighted;
    std::uint32_t rank;
  };

  [[nodiscard]] std::vector<Waiting> leavesToSplit(std::span<const Diamond> diamonds, Job& job) const;
  [[nodiscard]] std::vector<Diamond> mostUrgent(std::size_t most);
  void enqueue(std::span<const Waiting> children);
  void dropSplit(std::vector<Waiting>& list) const;

  SplitSet& splits_;
  const Coverage& coverage_;
  Measure measure_;
  Tolerance weights_;
  Order order_;
  /// By rank, with those passed over at 0. A diamond waits once for each parent, and may be split meanwhile.
  std::vector<std::vector<Waiting>> waiting_;
  std::size_t worst_ = 0;
};

} // namespace isodiamond
