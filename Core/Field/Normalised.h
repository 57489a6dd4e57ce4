#pragma once

#include "Core/Field/Field.h"

#include <cmath>

namespace isodiamond
{

/// Maps a field's range onto [0, 1], never reversing the order of two values.
template <class T>
class Normalised
{
public:
  explicit Normalised(const ExactRange& range)
  {
    const Exact width = range.high - range.low;
    // Doubles may span more than a double holds, or so little that its inverse overflows.
    if constexpr (std::is_same_v<T, double>)
      before_ = width > 1e300 ? 0.25 : width > 0 && width < 1e-290 ? 0x1p600 : 1;
    low_ = static_cast<Wide<T>>(range.low * before_);
    after_ = width > 0 ? static_cast<Wide<T>>(1 / (width * before_)) : 0;
  }

  /// For samples, and for isovalues within the range.
  template <class Value>
  float operator()(Value value) const
  {
    if constexpr (std::is_same_v<T, double>)
      return static_cast<float>((value * before_ - low_) * after_);
    else
      return static_cast<float>((static_cast<Wide<T>>(value) - low_) * after_);
  }

private:
  double before_ = 1;
  Wide<T> low_;
  Wide<T> after_;
};

} // namespace isodiamond
