#include "Core/Selection/Stepper.h"

#include <atomic>

namespace isodiamond
{
namespace
{

/// More than most splits add, with their ancestors.
constexpr std::int64_t cellsOfSplit = 64;
/// After this many diamonds that do not fit, none is likely to.
constexpr int mostPassedOver = 256;
/// Divisors of the budget. Once a diamond has not fitted, less room than the first is not worth filling; more
/// room than the second is worth letting the worst error rise.
constexpr int fullWithin = 100;
constexpr int steadyWithin = 12;

template <class Count>
std::int64_t sumOver(std::span<const Diamond> diamonds, const Count& count, Job& job)
{
  std::atomic<std::int64_t> total = 0;
  job.forRanges(std::ssize(diamonds), 128,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::int64_t sum = 0;
                  for (std::int64_t i = begin; i < end; ++i)
                    sum += count(diamonds[i]);
                  total += sum;
                });
  return total;
}

/// The cells of a diamond's halves, less those of the leaves that they replace.
int cellsGainedBy(const Diamond& diamond, const Goal& goal)
{
  const Coverage& coverage = *goal.coverage;
  const DiamondShape& shape = coverage.domain().shapeOf(diamond);
  int gain = goal.cells(diamond, shape, halvesOf(diamond, shape, coverage));
  const auto subtractLeavesOf = [&](const Diamond& parent)
  {
    const DiamondShape& ofParent = coverage.domain().shapeOf(parent);
    const Leaves halves = halvesOf(parent, ofParent, coverage);
    forEachChildOf(halves.all(),
                   [&](int child)
                   {
                     if (ofParent.child(parent, child) == diamond)
                       gain -= goal.cells(parent, ofParent, leavesIn(1U << child, halves));
                   });
  };
  coverage.domain().forEachParent(diamond, shape, subtractLeavesOf);
  return gain;
}

} // namespace

void Stepper::add(const Goal& goal, SplitSet& splits, Measure failures, std::span<const Diamond> unsettled,
                  Job& job)
{
  lanes_.push_back({goal, WorstFirst(splits, *goal.coverage, std::move(failures), goal.tolerance, order_)});
  lanes_.back().queue.examine(unsettled, job);
  splits_ += static_cast<std::int64_t>(splits.size());
  if (maximumCells_ > 0)
    cells_ += sumOver(
        splits.list(),
        [&](const Diamond& diamond)
        {
          const DiamondShape& shape = splits.domain().shapeOf(diamond);
          return goal.cells(diamond, shape, leavesOf(diamond, shape, splits, *goal.coverage));
        },
        job);
}

bool Stepper::done()
{
  const bool full =
      maximumCells_ > 0 && (cells_ > maximumCells_ || passedOver_ >= mostPassedOver ||
                            (passedOver_ > 0 && maximumCells_ - cells_ <= maximumCells_ / fullWithin));
  return full || lanes_.empty() || mostUrgent().queue.worst() == 0;
}

void Stepper::step(Job& job)
{
  if (done())
    return;
  Lane& lane = mostUrgent();
  std::int64_t splits = 0;
  std::int64_t cells = 0;
  const auto fits = [&](std::span<const Diamond> added)
  {
    splits = std::ssize(added);
    if (maximumCells_ == 0)
      return true;
    cells = sumOver(
        added, [&](const Diamond& diamond) { return cellsGainedBy(diamond, lane.goal); }, job);
    return cells <= maximumCells_ - cells_;
  };
  if (const std::int64_t batch = batchSize(); lane.queue.trySplit(batch, steady_, fits, job))
  {
    splits_ += splits;
    cells_ += cells;
    largestBatch_ = std::min(2 * largestBatch_, batchLimit);
  }
  else if (batch > 1)
    largestBatch_ = batch / 2;
  else if (steady_ && maximumCells_ - cells_ > maximumCells_ / steadyWithin)
    steady_ = false;
  else
  {
    lane.queue.passOver();
    ++passedOver_;
  }
}

ResidualError Stepper::residual() const
{
  ResidualError largest;
  for (const Lane& lane : lanes_)
    largest.error = std::max(largest.error, lane.queue.residual().error);
  return largest;
}

Stepper::Lane& Stepper::mostUrgent()
{
  return *std::ranges::max_element(lanes_, {}, [](Lane& lane) { return lane.queue.worst(); });
}

std::int64_t Stepper::batchSize() const
{
  const std::int64_t room = maximumCells_ > 0 ? (maximumCells_ - cells_) / cellsOfSplit : largestBatch_;
  const auto lanes = static_cast<std::int64_t>(lanes_.size());
  return std::clamp<std::int64_t>(std::min(4 + splits_ / (16 * lanes), room), 1, largestBatch_);
}

} // namespace isodiamond
