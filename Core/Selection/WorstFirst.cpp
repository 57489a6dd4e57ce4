#include "Core/Selection/WorstFirst.h"

#include <bit>
#include <cmath>

namespace isodiamond
{
namespace
{

/// One batch takes urgencies within this many ranks of each other: less than a factor of two.
constexpr std::size_t batchRanks = 20;

} // namespace

WorstFirst::WorstFirst(SplitSet& splits, const Coverage& coverage, Measure measure, const Tolerance& weights,
                       Order order)
    : splits_(splits), coverage_(coverage), measure_(std::move(measure)), weights_(weights), order_(order),
      waiting_(rankOf(unboundedError) + 1)
{
}

void WorstFirst::examine(std::span<const Diamond> diamonds, Job& job)
{
  enqueue(leavesToSplit(diamonds, job));
}

float WorstFirst::worst()
{
  for (; worst_ > 0; --worst_)
  {
    std::vector<Waiting>& list = waiting_[worst_];
    dropSplit(list);
    if (!list.empty())
      break;
    list.shrink_to_fit();
  }
  return std::bit_cast<float>(static_cast<std::uint32_t>(worst_ << rankShift));
}

bool WorstFirst::trySplit(std::size_t most, bool steady, const Acceptance& accepts, Job& job)
{
  std::vector<Diamond> added;
  const auto undo = [&]
  {
    for (const Diamond& diamond : added)
      splits_.erase(diamond);
  };
  try
  {
    // A split can expose leaves that are worse than those that it replaces.
    const std::uint32_t tooUrgent =
        steady && order_ == Order::WorstFirst ? rankOf(worst()) + 1 : rankOf(unboundedError);
    for (const Diamond& diamond : mostUrgent(most))
      splitWithAncestors(diamond, splits_, added);
    std::vector<Waiting> found;
    for (std::size_t examined = 0; examined < added.size();)
      for (const Waiting& child :
           leavesToSplit(std::span(added).subspan(std::exchange(examined, added.size())), job))
      {
        if (child.rank < tooUrgent && child.error < unboundedError)
          found.push_back(child);
        else
          splitWithAncestors(child.diamond, splits_, added);
      }
    if (accepts(added))
    {
      enqueue(found);
      return true;
    }
  }
  catch (...)
  {
    undo();
    throw;
  }
  undo();
  return false;
}

void WorstFirst::passOver()
{
  if (worst() == 0)
    return;
  waiting_[0].push_back(waiting_[worst_].back());
  waiting_[worst_].pop_back();
}

ResidualError WorstFirst::residual() const
{
  ResidualError largest;
  for (const std::vector<Waiting>& list : std::span(waiting_).first(worst_ + 1))
    for (const Waiting& child : list)
      if (child.error > largest.error && !splits_.contains(child.diamond))
        largest.error = child.error;
  return largest;
}

std::vector<WorstFirst::Waiting> WorstFirst::leavesToSplit(std::span<const Diamond> diamonds, Job& job) const
{
  // The few large diamonds take long to measure.
  const std::int64_t grain = std::clamp<std::int64_t>(std::ssize(diamonds) / 16, 1, 64);
  std::vector<std::vector<Waiting>> lists((diamonds.size() + grain - 1) / grain);
  const auto add = [&](const Diamond& diamond, std::vector<Waiting>& list)
  {
    const DiamondShape& shape = splits_.domain().shapeOf(diamond);
    const Leaves leaves =
        shape.hasChildren(diamond) ? leavesOf(diamond, shape, splits_, coverage_) : Leaves{};
    const ChildErrors errors = leaves.all() != 0 ? measure_(diamond, shape, leaves) : ChildErrors{};
    if (errors == ChildErrors{})
      return;
    const double weight = weights_.weightOf(diamond);
    const float size = std::ldexp(1.0F, diamond.height());
    for (int child = 0; child < shape.childCount; ++child)
      if (errors[child] != 0)
      {
        const float error = weighted(errors[child], weight);
        const float urgency = order_ == Order::WorstFirst || error == unboundedError ? error
                              : order_ == Order::BreadthFirst                        ? size
                                                                                     : 1 / size;
        list.push_back({shape.child(diamond, child), errors[child], error, rankOf(urgency)});
      }
  };
  job.forRanges(std::ssize(diamonds), grain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::vector<Waiting> list;
                  list.reserve(2 * (end - begin));
                  for (std::int64_t i = begin; i < end; ++i)
                    add(diamonds[i], list);
                  lists[begin / grain] = std::move(list);
                });
  std::vector<Waiting> all;
  for (const std::vector<Waiting>& list : lists)
    all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::vector<Diamond> WorstFirst::mostUrgent(std::size_t most)
{
  std::vector<Diamond> diamonds;
  if (worst() == 0)
    return diamonds;
  for (std::size_t rank = worst_; rank > 0 && rank + batchRanks > worst_ && diamonds.size() < most; --rank)
  {
    std::vector<Waiting>& list = waiting_[rank];
    dropSplit(list);
    for (auto child = list.rbegin(); child != list.rend() && diamonds.size() < most; ++child)
      if (!splits_.contains(child->diamond))
        diamonds.push_back(child->diamond);
  }
  return diamonds;
}

void WorstFirst::enqueue(std::span<const Waiting> children)
{
  for (const Waiting& child : children)
  {
    waiting_[child.rank].push_back(child);
    worst_ = std::max<std::size_t>(worst_, child.rank);
  }
}

void WorstFirst::dropSplit(std::vector<Waiting>& list) const
{
  while (!list.empty() && splits_.contains(list.back().diamond))
    list.pop_back();
}

} // namespace isodiamond
