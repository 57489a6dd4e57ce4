#include "Core/Progressive/PointMatcher.h"

#include "Core/Lattice/Tetrahedron.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace isodiamond
{

template <class Real>
std::vector<std::int32_t> matchPoints(std::span<const Real> points, std::span<const Real> others)
{
  const auto at = [](std::span<const Real> all, std::size_t i) {
    return Double3{all[3 * i], all[3 * i + 1], all[3 * i + 2]};
  };
  std::vector<std::int32_t> matches(points.size() / 3, -1);
  if (others.empty())
    return matches;
  // The points have rounding errors of their own type, and a morph vector has those of a float.
  double slack = std::numeric_limits<float>::min();
  for (std::size_t i = 0; i < others.size(); ++i)
    slack =
        std::max<double>({slack, 4 * std::numeric_limits<Real>::epsilon() * std::abs(others[i]),
                          2 * std::numeric_limits<float>::epsilon() * std::abs(others[i] - others[i % 3])});
  const Double3 origin = at(others, 0);
  const auto cellOf = [&](Double3 point)
  {
    const Double3 p = (point - origin) / (32 * slack);
    return Double3{std::floor(p.x), std::floor(p.y), std::floor(p.z)};
  };

  // An open hash table of the others, by their cells of a fine grid.
  std::vector<std::int32_t> slots(std::bit_ceil(others.size()), -1);
  const auto slotOf = [&](Double3 cell)
  {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis)
      hash = std::rotl(hash ^ std::bit_cast<std::uint64_t>(cell[axis] + 0.5), 32) * 0x9e3779b97f4a7c15;
    return (hash >> 32) & (slots.size() - 1);
  };
  const auto after = [&](std::size_t slot) { return (slot + 1) & (slots.size() - 1); };
  for (std::size_t other = 0; other < others.size() / 3; ++other)
  {
    std::size_t slot = slotOf(cellOf(at(others, other)));
    while (slots[slot] >= 0)
      slot = after(slot);
    slots[slot] = static_cast<std::int32_t>(other);
  }

  const Double3 reach{slack, slack, slack};
  for (std::size_t i = 0; i < matches.size(); ++i)
  {
    const Double3 point = at(points, i);
    const Double3 low = cellOf(point - reach);
    const int straddles = parityOf((cellOf(point + reach) - low).template as<int>());
    for (int corner = 0; corner < 8 && matches[i] < 0; ++corner)
      if ((corner & ~straddles) == 0)
        for (std::size_t slot = slotOf(low + cornerOf(corner).as<double>());
             slots[slot] >= 0 && matches[i] < 0; slot = after(slot))
          if (length(at(others, slots[slot]) - point) <= slack)
            matches[i] = slots[slot];
  }
  return matches;
}

template std::vector<std::int32_t> matchPoints(std::span<const float>, std::span<const float>);
template std::vector<std::int32_t> matchPoints(std::span<const double>, std::span<const double>);

} // namespace isodiamond
