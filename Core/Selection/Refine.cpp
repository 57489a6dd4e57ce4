#include "Core/Selection/Refine.h"

#include <tbb/parallel_for_each.h>

namespace isodiamond
{
namespace
{

/// Split diamonds whose leaves are still to be tested.
using Pending = std::vector<Diamond>;

/// Progress goes by the diamonds of this scale and up.
constexpr int countedScale = 3;
/// A task hands on its remaining work, and reports, after so many tests of the finest diamonds. The test of a
/// larger diamond counts for more, since it may read all the surface in that diamond.
constexpr int longestTask = 8192;
/// Enough listed diamonds to outweigh the overhead of a task.
constexpr int diamondsInTask = 256;

constexpr int effortOf(const Diamond& diamond)
{
  return 1 << std::min(2 * diamond.scale, 11);
}

/// A fine split forces coarse ones, whose leaves then need no test. So the finest diamonds go first.
class FinestFirst
{
public:
  [[nodiscard]] bool empty() const { return used_ == 0; }

  /// Leaves out a diamond without children.
  void push_back(const Diamond& diamond) // NOLINT(readability-identifier-naming): as on a vector
  {
    if (diamond.height() == 0)
      return;
    const int height = std::min(diamond.height(), heights - 1);
    stacks_[height].push_back(diamond);
    used_ |= 1U << height;
  }

  Diamond pop()
  {
    const int height = std::countr_zero(used_);
    const Diamond diamond = stacks_[height].back();
    stacks_[height].pop_back();
    used_ ^= unsigned{stacks_[height].empty()} << height;
    return diamond;
  }

  [[nodiscard]] Pending rest() const
  {
    Pending all;
    for (const Pending& stack : stacks_)
      all.insert(all.end(), stack.begin(), stack.end());
    return all;
  }

private:
  static constexpr int heights = 16;

  std::array<Pending, heights> stacks_;
  unsigned used_ = 0;
};

template <class List>
void split(const Diamond& diamond, SplitSet& splits, List* added)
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

void refineFrom(const std::vector<Pending>& tasks, SplitSet& splits, const Coverage& coverage,
                const Criterion& criterion, Job& job)
{
  // The final count is not known. A surface meets about a quarter of the diamonds of the counted scale.
  const double expected = 1 + static_cast<double>(splits.domain().ownDiamonds(countedScale).count()) / 4;
  std::atomic<std::int64_t> done = 0;
  const auto work = [&](const Pending& task, tbb::feeder<Pending>& feeder)
  {
    FinestFirst queue;
    const auto test = [&](const Diamond& diamond)
    {
      const DiamondShape& shape = splits.domain().shapeOf(diamond);
      if (const Leaves leaves = leavesOf(diamond, shape, splits, coverage); leaves.all() != 0)
        forEachBit(criterion(diamond, shape, leaves),
                   [&](int child) { split(shape.child(diamond, child), splits, &queue); });
    };
    std::ranges::for_each(task, [&](const Diamond& diamond) { queue.push_back(diamond); });
    int counted = 1;
    for (int effort = 0; effort < longestTask && !queue.empty();)
    {
      const Diamond diamond = queue.pop();
      effort += effortOf(diamond);
      counted += int{diamond.scale >= countedScale};
      test(diamond);
    }
    // In two tasks and not one for each: oneTBB ends the process if it finds no memory to queue one.
    const Pending pending = queue.rest();
    const auto middle = pending.begin() + std::ssize(pending) / 2;
    if (middle != pending.begin())
      feeder.add(Pending(pending.begin(), middle));
    if (middle != pending.end())
      feeder.add(Pending(middle, pending.end()));
    const auto count = static_cast<double>(done += counted);
    job.poll(count / (count + expected));
  };
  tbb::parallel_for_each(tasks, work);
  splits.number();
}

} // namespace

void splitWithAncestors(const Diamond& diamond, SplitSet& splits)
{
  split<Pending>(diamond, splits, nullptr);
}

void splitWithAncestors(const Diamond& diamond, SplitSet& splits, std::vector<Diamond>& added)
{
  split(diamond, splits, &added);
}

void splitRoots(SplitSet& splits)
{
  for (int axis = 0; axis < (splits.domain().is2D() ? 2 : 3); ++axis)
    splitWithAncestors({splits.domain().topLevel(), cornerOf(1 << axis)}, splits);
}

void splitWithAncestors(std::span<const Diamond> diamonds, SplitSet& splits, Job& job)
{
  job.forEach(std::ssize(diamonds), diamondsInTask,
              [&](std::int64_t i) { splitWithAncestors(diamonds[i], splits); });
}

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
  std::vector<Pending> tasks((added.size() + diamondsInTask - 1) / diamondsInTask);
  for (std::size_t i = 0; i < added.size(); ++i)
    tasks[i / diamondsInTask].push_back(added[i]);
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
