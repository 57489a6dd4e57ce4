#include "Testing/Support/ReferenceComponents.h"

#include <cmath>

namespace isodiamond
{
namespace
{

enum class Side : std::uint8_t
{
  Missing,
  Below,
  Inside
};

/// A finest edge runs toward its cell's all-odd corner on every axis that it spans, or away on every one.
bool isFinestEdge(Int3 from, Int3 step)
{
  std::array<bool, 2> leavesParity{};
  for (int axis = 0; axis < 3; ++axis)
    if (step[axis] != 0)
      leavesParity[from[axis] & 1] = true;
  return leavesParity[0] != leavesParity[1];
}

template <class Function>
void forEachBetween(Int3 first, Int3 last, Function function)
{
  for (std::int32_t z = first.z; z <= last.z; ++z)
    for (std::int32_t y = first.y; y <= last.y; ++y)
      for (std::int32_t x = first.x; x <= last.x; ++x)
        function(Int3{x, y, z});
}

std::int64_t moveSmallSets(Grid<Side>& sides, Int3 last, Side from, Side to, std::int64_t minimumSize)
{
  std::int64_t moved = 0;
  Grid<std::uint8_t> seen(sides.size);
  std::vector<Int3> set;
  const auto visit = [&](Int3 p)
  {
    if (sides.at(p.x, p.y, p.z) != from || seen.at(p.x, p.y, p.z) != 0)
      return;
    seen.at(p.x, p.y, p.z) = 1;
    set.push_back(p);
  };
  const auto fillFrom = [&](Int3 start)
  {
    set.clear();
    visit(start);
    for (std::size_t done = 0; done < set.size();)
    {
      const Int3 p = set[done++];
      forEachBetween(highest(p - Int3{1, 1, 1}, Int3{}), lowest(p + Int3{1, 1, 1}, last),
                     [&](Int3 q)
                     {
                       if (isFinestEdge(p, q - p))
                         visit(q);
                     });
    }
    if (set.empty() || std::ssize(set) >= minimumSize)
      return;
    ++moved;
    for (const Int3 p : set)
      sides.at(p.x, p.y, p.z) = to;
  };
  forEachBetween({}, last, fillFrom);
  return moved;
}

} // namespace

CleanedSamples referenceCleaning(const ReferenceField& field, double isovalue, std::int64_t minimumSize)
{
  const Int3 last = field.last();
  CleanedSamples result{sampled<double>({last.x + 1, last.y + 1, last.z + 1},
                                        [&](Double3 p) { return field.at(p.as<std::int32_t>()); })};
  const auto sideOf = [&](double value) {
    return std::isnan(value) ? Side::Missing : value >= isovalue ? Side::Inside : Side::Below;
  };
  Grid<Side> sides = mapped<Side>(result.grid, sideOf);
  result.removedComponents = moveSmallSets(sides, last, Side::Inside, Side::Below, minimumSize);
  result.removedComponents += moveSmallSets(sides, last, Side::Below, Side::Inside, minimumSize);
  const double beside = 1e-9 * (1 + std::abs(isovalue));
  for (std::size_t i = 0; i < sides.values.size(); ++i)
    if (sides.values[i] != sideOf(result.grid.values[i]))
      result.grid.values[i] = sides.values[i] == Side::Inside ? isovalue + beside : isovalue - beside;
  return result;
}

} // namespace isodiamond
