#include "Core/Selection/Refine.h"

#include <tbb/parallel_for_each.h>

#include <vector>

namespace isodiamond
{
namespace
{

/// Split diamonds whose leaves are still to be tested.
using Pending = std::vector<Diamond>;

/// Diamonds of this scale and up are tasks of their own; what lies below one stays in its thread's cache.
constexpr int sharedScale = 3;
/// Through the ancestors that it splits, one task could crawl over all the surface, and never report or
/// share.
constexpr int longestTask = 4096;

void split(const Diamond& diamond, SplitSet& splits, std::vector<Diamond>* added)
{
  if (!splits.insert(diamond))
    return;
  if (added != nullptr)
    added->push_back(diamond);
  splits.domain().forEachParent(diamond, splits.domain().shapeOf(diamond),
                                [&](const Diamond& parent)
                                {
                                  if (!splits.contains(parent))
                                    split(parent, splits, added);
                                });
}

} // namespace

void splitWithAncestors(const Diamond& diamond, SplitSet& splits)
{
  split(diamond, splits, nullptr);
}

void splitWithAncestors(const Diamond& diamond, SplitSet& splits, std::vector<Diamond>& added)
{
  split(diamond, splits, &added);
}

void splitRoots(SplitSet& splits)
{
  for (int axis = 0; axis < (splits.domain().flat() ? 2 : 3); ++axis)
    splitWithAncestors({splits.domain().topLevel(), cornerOf(1 << axis)}, splits);
}

void splitWithAncestors(std::span<const Diamond> diamonds, SplitSet& splits, Job& job)
{
  job.forRanges(std::ssize(diamonds), 256,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                    splitWithAncestors(diamonds[i], splits);
                });
}

namespace
{

void refineFrom(const std::vector<Pending>& tasks, SplitSet& splits, const Coverage& coverage,
                const Criterion& criterion, Job& job)
{
  // How many tasks there will be is not known; a surface meets about this many.
  const double expected = 1 + static_cast<double>(splits.domain().ownDiamonds(sharedScale).count()) / 4;
  std::atomic<std::int64_t> done = 0;
  const auto work = [&](const Pending& task, tbb::feeder<Pending>& feeder)
  {
    Pending pending;
    pending.reserve(256);
    const auto test = [&](const Diamond& diamond)
    {
      const DiamondShape& shape = splits.domain().shapeOf(diamond);
      if (!shape.hasChildren(diamond))
        return;
      if (const Leaves leaves = leavesOf(diamond, shape, splits, coverage); leaves.all() != 0)
        forEachBit(criterion(diamond, shape, leaves),
                   [&](int child) { split(shape.child(diamond, child), splits, &pending); });
    };
    auto next = task.begin();
    for (int tests = 0; tests < longestTask && (!pending.empty() || next != task.end()); ++tests)
    {
      if (pending.empty())
      {
        test(*next++);
        continue;
      }
      const Diamond diamond = pending.back();
      pending.pop_back();
      if (diamond.scale >= sharedScale)
        feeder.add({diamond});
      else
        test(diamond);
    }
    // In two tasks and not one for each: oneTBB ends the process if it finds no memory to queue one.
    pending.insert(pending.end(), next, task.end());
    const auto middle = pending.begin() + std::ssize(pending) / 2;
    for (Pending half : {Pending(pending.begin(), middle), Pending(middle, pending.end())})
      if (!half.empty())
        feeder.add(std::move(half));
    const auto count = static_cast<double>(++done);
    job.poll(count / (count + expected));
  };
  tbb::parallel_for_each(tasks, work);
  splits.number();
}

} // namespace

void refine(SplitSet& splits, const Coverage& coverage, const Criterion& criterion, Job& job)
{
  splitRoots(splits);
  splits.number();
  std::vector<Pending> tasks(splits.tiles().size());
  for (std::size_t i = 0; i < tasks.size(); ++i)
    splits.tiles()[i]->forEach([&](const Diamond& diamond) { tasks[i].push_back(diamond); });
  refineFrom(tasks, splits, coverage, criterion, job);
}

void refineFrom(std::span<const Diamond> added, SplitSet& splits, const Coverage& coverage,
                const Criterion& criterion, Job& job)
{
  constexpr std::size_t inTask = 256;
  std::vector<Pending> tasks((added.size() + inTask - 1) / inTask);
  for (std::size_t i = 0; i < added.size(); ++i)
    tasks[i / inTask].push_back(added[i]);
  refineFrom(tasks, splits, coverage, criterion, job);
}

Criterion anyOf(std::vector<Criterion> criteria)
{
  return [criteria = std::move(criteria)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    unsigned failing = 0;
    for (const Criterion& criterion : criteria)
    {
      forEachBit(criterion(diamond, shape, leaves),
                 [&](int child)
                 {
                   failing |= 1U << child;
                   leaves = {leaves.whole & ~(3U << 2 * child), leaves.broken & ~(3U << 2 * child)};
                 });
      if (leaves.all() == 0)
        break;
    }
    return failing;
  };
}

} // namespace isodiamond
