// Refines the sets of several goals together, in short steps and within a budget of cells.
#pragma once

#include "Core/Selection/WorstFirst.h"

#include <deque>

namespace isodiamond
{

/// After each step, even one that throws, the sets give a valid mesh.
class Stepper
{
public:
  /// 0 cells is no limit.
  Stepper(std::int64_t maximumCells, Order order) : maximumCells_(maximumCells), order_(order) {}

  /// The set is numbered, and has what the goal requires. `failures` is as failuresOf() gives it, and is 0 in
  /// all the leaves but those of `unsettled`. The goal and the set must outlive this, but the goal may be
  /// replaced in place by an equal one.
  void add(const Goal& goal, SplitSet& splits, Measure failures, std::span<const Diamond> unsettled,
           Job& job);

  /// Lets the worst error rise from one step to the next, which keeps each step short.
  void stopSteadying() { steady_ = false; }

  /// Whether no leaf fails, or no more fit.
  [[nodiscard]] bool done();

  /// Adds about a tenth to the sets, and at most some thousands of diamonds.
  void step(Job& job);

  /// How many diamonds the sets have.
  [[nodiscard]] std::int64_t splits() const { return splits_; }
  /// Counted only under a limit, which the required splits may exceed.
  [[nodiscard]] std::int64_t cells() const { return cells_; }
  [[nodiscard]] ResidualError residual() const;

private:
  /// In diamonds. It keeps each step short.
  static constexpr std::int64_t batchLimit = 2048;

  struct Lane
  {
    const Goal& goal;
    WorstFirst queue;
  };

  [[nodiscard]] Lane& mostUrgent();
  [[nodiscard]] std::int64_t batchSize() const;

  std::int64_t maximumCells_;
  Order order_;
  std::deque<Lane> lanes_;
  std::int64_t splits_ = 0;
  std::int64_t cells_ = 0;
  /// Falls with each batch that does not fit.
  std::int64_t largestBatch_ = batchLimit;
  int passedOver_ = 0;
  /// Whether the worst error is kept from rising. That ends if it would leave too much of the budget unused.
  bool steady_ = true;
};

} // namespace isodiamond
