#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Selection/Leaves.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// Splits each whole leaf's diamond if its field error exceeds the tolerance, and each broken leaf's if it
/// may hold surface.
class FieldCriterion
{
public:
  /// Only diamonds whose range meets one of `levels` need be within the tolerance. `surfaces` are the levels
  /// of the isovalues. Both rise.
  FieldCriterion(const FieldErrors& errors, const Domain& domain, std::vector<LevelRange> levels,
                 std::vector<LevelRange> surfaces, double tolerance)
      : errors_(&errors), levels_(std::move(levels)), surfaces_(std::move(surfaces))
  {
    for (int scale = 0; scale < domain.topLevel(); ++scale)
      allowed_.push_back(errors.codeWithin(tolerance, scale));
  }

  unsigned operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
  {
    // The top cube's corners are always split. The other diamonds of their scale are outside the box.
    const int scale = diamond.scale - shape.childrenFiner;
    if (scale >= std::ssize(allowed_))
      return 0;

    unsigned failing = 0;
    forEachChildOf(
        leaves.all(),
        [&](int child)
        {
          const int half = 2 * child;
          const ErrorEntry entry = errors_->of(shape.child(diamond, child));
          const bool tooCoarse = (int{entry.errorCode > allowed_[scale]} & int{entry.meetsAny(levels_)} &
                                  int{((leaves.whole >> half) & 3) != 0}) != 0;
          failing |= unsigned{tooCoarse || (((leaves.broken >> half) & 3) != 0 && entry.meetsAny(surfaces_))}
                     << child;
        });
    return failing;
  }

private:
  const FieldErrors* errors_;
  std::vector<LevelRange> levels_;
  std::vector<LevelRange> surfaces_;
  std::vector<int> allowed_; ///< The highest error code that passes, by scale.
};

} // namespace isodiamond
