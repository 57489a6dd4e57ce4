#include "Core/Field/Coverage.h"

#include <utility>

namespace isodiamond
{
namespace
{

bool allSet(const Bits& bits, std::int64_t count)
{
  std::int64_t set = 0;
  for (std::int64_t word = 0; word < bits.wordCount(); ++word)
    set += std::popcount(bits.words()[word]);
  return set == count;
}

/// A bit for each cell from `first` on along x, as far as a window reaches: whether a corner is missing.
std::uint64_t cellsWithMissingCorners(const Domain& domain, const Bits& valid, Int3 first)
{
  std::uint64_t all = ~std::uint64_t{0};
  for (int row = 0; row < 4; ++row)
    all &= valid.window(domain.held.index(first + cornerOf((2 * row) & parityOf(domain.diagonal()))));
  return ~(all & (all >> 1));
}

} // namespace

Coverage::Coverage(const Domain& domain, Bits validSamples, Marks hiddenCells, Job& job)
    : domain_(domain), hiddenCells_(hiddenCells)
{
  if (!validSamples.empty() && !allSet(validSamples, domain.held.count()))
    valid_ = std::move(validSamples);
  if (valid_.empty() && hiddenCells.bytes == nullptr)
    return;
  const Window cubes = domain.cubesOver(domain.held, 1);
  const Window cells = domain.cubesOver(domain.held, 0);
  std::vector<std::uint8_t> marks(cubes.count());
  job.forEach(cubes.box.size.z,
              [&](std::int64_t layer)
              {
                const auto first = cells.first.z + static_cast<int>(2 * layer);
                for (int z = first; z <= std::min(first + 1, cells.last().z); ++z)
                  for (int y = cells.first.y; y <= cells.last().y; ++y)
                    markHoledCubes({cells.first.x, y, z}, &marks[cubes.index({cubes.first.x, y / 2, z / 2})]);
              });
  holed_ = CubeMarks(domain, domain.held, 1, std::move(marks));
  complete_ = !holed_[{std::max(1, domain.topLevel()), {0, 0, 0}}];
}

HoleTree Coverage::holes(Job& job) const
{
  if (complete_ || !tree_.empty())
    return tree_;
  return HoleTree::of(
      domain_, [&](const Cube& cube) { return hasHole(cube); }, job);
}

void Coverage::markHoledCubes(Int3 rowOfCells, std::uint8_t* marks) const
{
  const int cells = domain_.held.box.size.x - 1;
  constexpr int run = Bits::windowBits - 1;
  if (!valid_.empty())
    for (int x = 0; x < cells; x += run)
      forEachBit(cellsWithMissingCorners(domain_, valid_, rowOfCells + Int3{x, 0, 0}) &
                     lowBits(std::min(run, cells - x)),
                 [&](int bit) { marks[(x + bit) / 2] = 1; });
  if (hiddenCells_.bytes != nullptr)
  {
    const std::uint8_t* row = hiddenCells_.bytes + domain_.cubesOver(domain_.held, 0).index(rowOfCells);
    for (int x = 0; x < cells; ++x)
      marks[x / 2] |= row[x] & hiddenCells_.bits;
  }
}

bool Coverage::isWholeBetween(Double3 a, Double3 b) const
{
  const Int3 lastCell = domain_.held.last() - domain_.diagonal();
  const Int3 low = lowest(lowest(a, b).as<std::int32_t>(), lastCell);
  const Int3 high = lowest(highest(a, b).as<std::int32_t>(), lastCell);
  // At this level the box reaches into at most two cubes on each axis.
  const Int3 span = high - low;
  const auto level =
      static_cast<int>(std::bit_width(static_cast<unsigned>(std::max({span.x, span.y, span.z, 1}) - 1)));
  for (int corner = 0; corner < 8; ++corner)
  {
    const Int3 cell{(corner & 1) != 0 ? high.x : low.x, (corner & 2) != 0 ? high.y : low.y,
                    (corner & 4) != 0 ? high.z : low.z};
    if (hasHole({level, cell >> level}))
      return false;
  }
  return true;
}

bool Coverage::isDropped(Int3 cell) const
{
  const Window cells = domain_.cubesOver(domain_.held, 0);
  if (!cells.contains(cell))
    return false;
  if (hiddenCells_.bytes != nullptr && (hiddenCells_.bytes[cells.index(cell)] & hiddenCells_.bits) != 0)
    return true;
  return !valid_.empty() && (cellsWithMissingCorners(domain_, valid_, cell) & 1) != 0;
}

} // namespace isodiamond
