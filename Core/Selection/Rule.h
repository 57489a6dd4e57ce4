// What a query asks of the leaves, in the forms that each way of refining needs.
#pragma once

#include "Core/Selection/Refine.h"
#include "Core/Selection/Tolerance.h"

#include <array>
#include <limits>

namespace isodiamond
{

/// For each child of a split diamond, the largest error of the leaves in it, or 0 if no tolerance splits it.
using ChildErrors = std::array<float, DiamondShape::maxHalves / 2>;

/// A criterion as a number: the least tolerance at which the leaves pass. It is called from many threads.
using Measure = std::function<ChildErrors(const Diamond&, const DiamondShape&, Leaves)>;

/// The error of a leaf that no tolerance allows.
inline constexpr float unboundedError = std::numeric_limits<float>::infinity();
/// The error of a leaf that hides a part of the surface, with no part of the mesh near it.
inline constexpr float unknownError = 1e29F;
/// The error of an exact leaf that Tolerance::finest splits.
inline constexpr float leastError = 1e-30F;

constexpr bool exceeds(float error, double tolerance)
{
  return error == unboundedError || error > (tolerance < 0 ? 0 : std::max<double>(tolerance, leastError));
}

/// An error over its tolerance's weight: what a budget goes by.
constexpr float weighted(float error, double weight)
{
  return error < unboundedError
             ? static_cast<float>(std::clamp<double>(error / std::max(weight, Tolerance::leastWeight),
                                                     leastError, 1 / leastError))
             : unboundedError;
}

/// Gives the unbounded error to the leaves that fail.
Measure measureOf(Criterion criterion);

Measure largestOf(std::vector<Measure> measures);

/// The leaves in the children that have a bit.
Leaves leavesIn(unsigned children, Leaves leaves);

struct Rule
{
  /// What a valid mesh needs.
  Criterion required;
  /// What a valid mesh needs, and what the tolerance needs too.
  Criterion wanted;
  /// Unbounded just where `required` fails.
  Measure measure;
  /// Whether `wanted` only compares the measure with the tolerance.
  bool byMeasure = false;
  /// The parts of `wanted` that the measure does not tell. Each is given the measure's errors, and returns
  /// the children that any limited tolerance splits.
  std::vector<std::function<unsigned(const Diamond&, const DiamondShape&, Leaves, const ChildErrors&)>>
      inSight{};
};

/// A rule that applies at any tolerance.
Rule requirement(const Criterion& criterion);

Rule ruleOf(const Measure& measure, const Tolerance& tolerance);

/// The rules are asked in order. With none, nothing splits.
Rule allOf(std::vector<Rule> rules);

/// The errors of the children that the rule wants split, and 0 for the others.
Measure failuresOf(const Rule& rule, const Tolerance& tolerance);

} // namespace isodiamond
