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

void split(const Diamond& diamond, SplitSet& splits, Pending& pending)
{
  if (!splits.insert(diamond))
    return;
  const DiamondShape& shape = shapeOf(diamond);
  if (diamond.scale >= shape.childrenFiner)
    pending.push_back(diamond);
  const int scale = diamond.scale + shape.parentsCoarser;
  if (scale > splits.domain().topLevel())
    return;
  const Box positions = splits.domain().diamonds(scale);
  for (int i = 0; i < shape.parentCount; ++i)
  {
    const Diamond parent = shape.parent(diamond, i);
    if (positions.contains(parent.position) && !splits.contains(parent))
      split(parent, splits, pending);
  }
}

} // namespace

void refine(SplitSet& splits, const Coverage& coverage, const Criterion& criterion, Job& job)
{
  // The corners of the top cube are the centres of diamonds of twice its size, so its edges have owners too.
  Pending roots;
  for (int axis = 0; axis < 3; ++axis)
    split({splits.domain().topLevel(), cornerOf(1 << axis)}, splits, roots);

  // How many tasks there will be is not known; a surface meets about this many.
  const double expected = 1 + static_cast<double>(splits.domain().diamonds(sharedScale).count()) / 4;
  std::atomic<std::int64_t> done = 0;
  tbb::parallel_for_each(roots,
                         [&](const Diamond& task, tbb::feeder<Diamond>& feeder)
                         {
                           Pending pending;
                           pending.reserve(256);
                           const auto test = [&](const Diamond& diamond)
                           {
                             const DiamondShape& shape = shapeOf(diamond);
                             const Leaves leaves = leavesOf(diamond, shape, splits, coverage);
                             if ((leaves.whole | leaves.broken) != 0)
                               forEachBit(criterion(diamond, shape, leaves), [&](int child)
                                          { split(shape.child(diamond, child), splits, pending); });
                           };
                           test(task);
                           while (!pending.empty())
                           {
                             const Diamond diamond = pending.back();
                             pending.pop_back();
                             if (diamond.scale >= sharedScale)
                               feeder.add(diamond);
                             else
                               test(diamond);
                           }
                           const auto count = static_cast<double>(++done);
                           job.poll(count / (count + expected));
                         });
}

} // namespace isodiamond
