#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Selection/Leaves.h"

#include <cmath>
#include <span>
#include <vector>

namespace isodiamond
{

/// Splits each diamond whose range holds one of the isovalues and whose field error exceeds the tolerance.
class FieldCriterion
{
public:
  /// The isovalues rise, and are in the field's range.
  FieldCriterion(const FieldErrors& errors, std::span<const double> isovalues, double tolerance)
      : errors_(&errors), tolerance_(std::nextafter(static_cast<float>(std::min(tolerance, 2.0)), 0.0F))
  {
    for (const double isovalue : isovalues)
      levels_.push_back(errors.levelOf(isovalue));
  }

  unsigned operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
  {
    const unsigned halves = leaves.whole | leaves.broken;
    unsigned failing = 0;
    forEachBit((halves | halves >> 1) & 0x5555U,
               [&](int half)
               {
                 const float tolerance = ((leaves.broken >> half) & 3) != 0 ? -1 : tolerance_;
                 failing |= unsigned{errors_->exceeds(shape.child(diamond, half / 2), tolerance, levels_)}
                            << half / 2;
               });
    return failing;
  }

private:
  const FieldErrors* errors_;
  float tolerance_;
  std::vector<std::uint16_t> levels_;
};

} // namespace isodiamond
