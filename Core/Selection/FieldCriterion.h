#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Selection/Leaves.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// Splits each diamond whose range holds one of the isovalues and whose field error exceeds the tolerance.
class FieldCriterion
{
public:
  /// The isovalues rise, and are in the field's range.
  FieldCriterion(const FieldErrors& errors, const Domain& domain, std::span<const double> isovalues,
                 double tolerance)
      : errors_(&errors)
  {
    for (const double isovalue : isovalues)
      levels_.push_back(errors.levelOf(isovalue));
    for (int scale = 0; scale < domain.topLevel(); ++scale)
      allowed_.push_back(errors.codeWithin(tolerance, scale));
  }

  unsigned operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
  {
    // The top cube's corners are always split. The other diamonds of their scale are outside the box.
    const int scale = diamond.scale - shape.childrenFiner;
    if (scale >= std::ssize(allowed_))
      return 0;
    const unsigned halves = leaves.whole | leaves.broken;
    unsigned failing = 0;
    forEachBit((halves | halves >> 1) & 0x5555U,
               [&](int half)
               {
                 const int allowed = ((leaves.broken >> half) & 3) != 0 ? -1 : allowed_[scale];
                 const ErrorEntry entry = errors_->of(shape.child(diamond, half / 2));
                 failing |= (unsigned{entry.errorCode > allowed} & unsigned{entry.holdsAny(levels_)})
                            << half / 2;
               });
    return failing;
  }

private:
  const FieldErrors* errors_;
  std::vector<int> allowed_; ///< The highest error code that passes, by scale.
  std::vector<std::uint16_t> levels_;
};

} // namespace isodiamond
