// Samples as floats from 0 to 1, in which field errors are measured.
#pragma once

#include "Core/Field/Field.h"

#include <cmath>

namespace isodiamond
{

/// The width of a range, as `fraction` times 2 to the `exponent`: doubles may span more than a double holds.
/// The fraction is from 1/2 to 1. Both are 0 for a range without width.
struct RangeWidth
{
  double fraction = 0;
  int exponent = 0;
};

inline RangeWidth widthOf(const ExactRange& range)
{
  if (!(range.high > range.low))
    return {};
  const bool overflows = std::isinf(range.high - range.low);
  const Exact exact = overflows ? Exact::difference(range.high.nearest() / 2, range.low.nearest() / 2)
                                : Exact::difference(range.high, range.low);
  RangeWidth width;
  width.fraction = std::frexp(exact.nearest(), &width.exponent);
  // The exponent is that of the width rounded to 64 bits, which hold the width of any integers.
  if (width.fraction == 0.5 && exact.rest() < -exact.nearest() * 0x1p-65)
    width = {1, width.exponent - 1};
  width.exponent += int{overflows};
  return width;
}

/// Maps a field's range into [0, 1], never reversing the order of two values. It scales by a power of two,
/// which is exact, so the errors of small integers are too, and an error equal to the tolerance passes.
template <class T>
class Normalised
{
public:
  explicit Normalised(const ExactRange& range) : low_(static_cast<Real>(range.low))
  {
    int exponent = widthOf(range).exponent;
    // Doubles may span more than a double holds, or so little that the factor overflows.
    if constexpr (std::is_same_v<T, double>)
    {
      const int shift = exponent > 996 ? -30 : exponent < -963 ? 600 : 0;
      before_ = std::ldexp(1.0, shift);
      low_ *= before_;
      exponent += shift;
    }
    after_ = std::ldexp(Difference{1}, -exponent);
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

  /// Scales a difference between samples of 8 or 16 bits.
  [[nodiscard]] float difference(int value) const { return static_cast<float>(value) * after_; }

private:
  using Real = std::conditional_t<sizeof(T) <= 2, float, Wide<T>>;
  using Difference = decltype(Real{} - Real{});
  double before_ = 1;
  Real low_;
  Difference after_;
};

} // namespace isodiamond
