#include "Core/Selection/Rule.h"

namespace isodiamond
{
namespace
{

template <class Fails>
unsigned childrenWhere(const ChildErrors& errors, const Fails& fails)
{
  unsigned children = 0;
  for (std::size_t child = 0; child < errors.size(); ++child)
    children |= unsigned{fails(errors[child])} << child;
  return children;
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

Leaves leavesIn(unsigned children, Leaves leaves)
{
  unsigned halves = 0;
  forEachBit(children, [&](int child) { halves |= 3U << 2 * child; });
  return {leaves.whole & halves, leaves.broken & halves};
}

Rule requirement(const Criterion& criterion)
{
  return {criterion, criterion, measureOf(criterion)};
}

Rule ruleOf(const Measure& measure, const Tolerance& tolerance)
{
  return {[measure](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
          {
            return childrenWhere(measure(diamond, shape, leaves),
                                 [](float error) { return error == unboundedError; });
          },
          [measure, tolerance](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
          {
            const double allowed = tolerance.at(diamond);
            return childrenWhere(measure(diamond, shape, leaves),
                                 [&](float error) { return exceeds(error, allowed); });
          },
          measure, true};
}

Rule allOf(std::vector<Rule> rules)
{
  if (rules.size() == 1)
    return std::move(rules[0]);
  std::vector<Criterion> required;
  std::vector<Criterion> wanted;
  std::vector<Measure> measures;
  decltype(Rule::inSight) inSight;
  for (Rule& rule : rules)
  {
    std::ranges::move(rule.inSight, std::back_inserter(inSight));
    required.push_back(std::move(rule.required));
    wanted.push_back(std::move(rule.wanted));
    measures.push_back(std::move(rule.measure));
  }
  return {anyOf(std::move(required)), anyOf(std::move(wanted)), largestOf(std::move(measures)), false,
          std::move(inSight)};
}

Measure failuresOf(const Rule& rule, const Tolerance& tolerance)
{
  if (rule.byMeasure)
    return
        [measure = rule.measure, tolerance](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
    {
      const double allowed = tolerance.at(diamond);
      ChildErrors errors = measure(diamond, shape, leaves);
      std::ranges::replace_if(
          errors, [&](float error) { return !exceeds(error, allowed); }, 0.0F);
      return errors;
    };
  // The criterion is quicker, and a budget that is not reached then changes nothing.
  return [rule](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const unsigned failing = rule.wanted(diamond, shape, leaves);
    if (failing == 0)
      return ChildErrors{};
    ChildErrors errors = rule.measure(diamond, shape, leavesIn(failing, leaves));
    forEachBit(failing, [&](int child) { errors[child] = std::max(errors[child], leastError); });
    return errors;
  };
}

} // namespace isodiamond
