#include "Core/Progressive/ErrorMemo.h"

namespace isodiamond
{

unsigned ErrorMemo::Entry::above(double tolerance) const
{
  const auto finite = static_cast<float>(std::min<double>(tolerance, std::numeric_limits<float>::max()));
  const std::uint32_t allowed =
      tolerance < 0
          ? 0
          : std::max<std::uint32_t>(std::bit_cast<std::uint32_t>(finite) >> shift, codeOf(leastError));
  unsigned children = tolerance == Tolerance::unlimited ? 0 : inSight;
  for (std::size_t child = 0; child < codes.size(); ++child)
    children |= unsigned{codes[child] > allowed} << child;
  return children;
}

ErrorMemo::Entry& ErrorMemo::measure(const Diamond& diamond, const DiamondShape& shape, const Goal& goal)
{
  Entry& entry = entries_.add(diamond);
  if (const Leaves halves = halvesOf(diamond, shape, *goal.coverage); halves.all() != 0)
  {
    const ChildErrors errors = goal.rule.measure(diamond, shape, halves);
    std::ranges::transform(errors, entry.codes.begin(), codeOf);
    for (const auto& failing : goal.rule.inSight)
      entry.inSight |= failing(diamond, shape, halves, errors);
  }
  entry.measured = true;
  return entry;
}

} // namespace isodiamond
