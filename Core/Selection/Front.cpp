#include "Core/Selection/Front.h"

#include "Core/Selection/Leaves.h"

#include <atomic>

namespace isodiamond
{

std::int64_t countFront(const SplitSet& splits, const Coverage& coverage, const HalfFilter& counted, Job& job)
{
  SplitSet diamonds(splits.domain());
  SplitSet cells(splits.domain());
  std::atomic<std::int64_t> total = 0;
  job.forEach(std::ssize(splits.tiles()),
              [&](std::int64_t tile)
              {
                std::int64_t count = 0;
                splits.tiles()[tile]->forEach(
                    [&](const Diamond& diamond)
                    {
                      const DiamondShape& shape = splits.domain().shapeOf(diamond);
                      unsigned halves = counted ? counted(diamond, shape) : shape.allHalves;
                      if (halves != 0)
                        halves &= halvesOf(diamond, shape, coverage).all();
                      forEachChildOf(halves,
                                     [&](int i)
                                     {
                                       const Diamond child = shape.child(diamond, i);
                                       count += int{child.scale < 0
                                                        ? cells.insert({0, child.position >> 1})
                                                        : !splits.contains(child) && diamonds.insert(child)};
                                     });
                    });
                total += count;
              });
  return total;
}

} // namespace isodiamond
