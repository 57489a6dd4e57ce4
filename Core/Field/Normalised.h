#pragma once

#include "Core/Field/Field.h"

#include <cmath>

namespace isodiamond
{

/// The power of two that brings a range's width to between 1/2 and 1. Scaling by it is exact, so the errors
/// of small integers are too, and an error equal to the tolerance passes.
inline Exact normalisingFactor(const ExactRange& range)
{
  return range.high > range.low ? std::ldexp(Exact{1}, -std::ilogb(range.high - range.low) - 1) : 1;
}

/// Maps a field's range into [0, 1], never reversing the order of two values.
template <class T>
class Normalised
{
public:
  explicit Normalised(const ExactRange& range)
  {
    const Exact factor = normalisingFactor(range);
    // Doubles may span more than a double holds, or so little that the factor overflows.
    if constexpr (std::is_same_v<T, double>)
      before_ = factor < 1e-300 ? 0x1p-30 : factor > 1e290 ? 0x1p600 : 1;
    low_ = static_cast<Real>(range.low * before_);
    after_ = static_cast<Real>(factor / before_);
  }

  /// For samples, and for isovalues within the range.
  template <class Value>
  float operator()(Value value) const
  {
    if constexpr (std::is_same_v<T, double>)
      return static_cast<float>((value * before_ - low_) * after_);
    else
      return static_cast<float>((static_cast<Real>(value) - low_) * after_);
  }

  /// Of a difference between samples of 8 or 16 bits.
  [[nodiscard]] float difference(int value) const { return static_cast<float>(value) * after_; }

private:
  using Real = std::conditional_t<sizeof(T) <= 2, float, Wide<T>>;
  double before_ = 1;
  Real low_;
  Real after_;
};

} // namespace isodiamond
