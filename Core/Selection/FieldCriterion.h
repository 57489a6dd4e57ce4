// Splits a whole leaf if its diamond's field error is too large, and a broken leaf if it may hold surface.
#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Selection/Leaves.h"
#include "Core/Selection/Tolerance.h"

#include <vector>

namespace isodiamond
{

class FieldCriterion
{
public:
  /// Only diamonds whose range meets one of `levels` need be within the tolerance. `surfaces` are the levels
  /// of the isovalues. Both rise. The tolerance has no camera.
  FieldCriterion(const FieldErrors& errors, const Domain& domain, std::vector<LevelRange> levels,
                 std::vector<LevelRange> surfaces, const Tolerance& tolerance)
      : errors_(&errors), levels_(std::move(levels)), surfaces_(std::move(surfaces)), tolerance_(tolerance),
        largest_(tolerance.largest())
  {
    for (int scale = 0; scale < domain.topLevel(); ++scale)
      allowed_.push_back({errors.codeWithin(largest_, scale), errors.codeWithin(tolerance.least(), scale)});
  }

  unsigned operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
  {
    // The top cube's corners are always split. The other diamonds of their scale are outside the box.
    const int scale = diamond.scale - shape.childrenFiner;
    if (scale >= std::ssize(allowed_))
      return 0;

    const int allowed = allowed_[scale][int{tolerance_.at(diamond) < largest_}];
    unsigned failing = 0;
    forEachChildOf(
        leaves.all(),
        [&](int child)
        {
          const int half = 2 * child;
          const ErrorEntry entry = errors_->of(shape.child(diamond, child));
          const bool tooCoarse = (int{entry.errorCode > allowed} & int{entry.meetsAny(levels_)} &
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
  Tolerance tolerance_;
  double largest_;
  /// By scale, the highest error codes that pass the largest and the least tolerance.
  std::vector<std::array<int, 2>> allowed_;
};

} // namespace isodiamond
