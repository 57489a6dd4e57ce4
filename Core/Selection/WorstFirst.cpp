#include "Core/Selection/WorstFirst.h"

#include <bit>

namespace isodiamond
{
namespace
{

/// A rank is a float's exponent and the top five bits of its mantissa.
constexpr int rankShift = 18;

/// NaN ranks with infinity.
std::size_t rankOf(float error)
{
  const auto bits = std::bit_cast<std::uint32_t>(error < unboundedError ? error : unboundedError);
  return (bits + (1U << rankShift) - 1) >> rankShift;
}

} // namespace

Measure measureOf(Criterion criterion)
{
  return [criterion = std::move(criterion)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    ChildErrors errors{};
    forEachBit(criterion(diamond, shape, leaves), [&](int child) { errors[child] = unboundedError; });
    return errors;
  };
}

Measure largestOf(std::vector<Measure> measures)
{
  if (measures.size() == 1)
    return std::move(measures[0]);
  return [measures = std::move(measures)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    ChildErrors largest{};
    for (const Measure& measure : measures)
      std::ranges::transform(largest, measure(diamond, shape, leaves), largest.begin(),
                             [](float a, float b) { return std::max(a, b); });
    return largest;
  };
}

WorstFirst::WorstFirst(SplitSet& splits, const Coverage& coverage, Measure measure, Job& job)
    : splits_(splits), coverage_(coverage), measure_(std::move(measure)), waiting_(rankOf(unboundedError) + 1)
{
  splitRoots(splits);
  splits.number();
  this->measure(splits.list(), job);
}

float WorstFirst::worst()
{
  for (; worst_ > 0; --worst_)
  {
    std::vector<Diamond>& list = waiting_[worst_];
    while (!list.empty() && splits_.contains(list.back()))
      list.pop_back();
    if (!list.empty())
      break;
    list = {};
  }
  return std::bit_cast<float>(static_cast<std::uint32_t>(worst_ << rankShift));
}

std::vector<Diamond> WorstFirst::splitWorst(Job& job)
{
  std::vector<Diamond> added;
  if (worst() > 0)
    for (const Diamond& diamond : std::exchange(waiting_[worst_], {}))
      splitWithAncestors(diamond, splits_, added);
  measure(added, job);
  return added;
}

void WorstFirst::measure(std::span<const Diamond> diamonds, Job& job)
{
  const Domain& domain = splits_.domain();
  std::vector<ChildErrors> errors(diamonds.size());
  job.forRanges(std::ssize(diamonds), 32,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                  {
                    const DiamondShape& shape = domain.shapeOf(diamonds[i]);
                    if (!shape.hasChildren(diamonds[i]))
                      continue;
                    if (const Leaves leaves = leavesOf(diamonds[i], shape, splits_, coverage_);
                        leaves.all() != 0)
                      errors[i] = measure_(diamonds[i], shape, leaves);
                  }
                });
  for (std::size_t i = 0; i < diamonds.size(); ++i)
  {
    const DiamondShape& shape = domain.shapeOf(diamonds[i]);
    for (int child = 0; child < shape.childCount; ++child)
      if (errors[i][child] != 0)
      {
        const std::size_t rank = rankOf(errors[i][child]);
        waiting_[rank].push_back(shape.child(diamonds[i], child));
        worst_ = std::max(worst_, rank);
      }
  }
}

} // namespace isodiamond
