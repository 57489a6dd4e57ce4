// A number that holds a sample of any type without rounding, in two doubles.
#pragma once

#include <cmath>
#include <compare>
#include <cstdint>
#include <type_traits>

namespace isodiamond
{

/// Whether the type has values that no double holds.
template <class T>
inline constexpr bool exceedsDouble = std::is_integral_v<T> && sizeof(T) == 8;

/// The nearest double and the remainder (Dekker, "A floating-point technique for extending the available
/// precision", 1971). Comparisons are exact.
class Exact
{
public:
  constexpr Exact() = default;

  template <class T>
    requires std::is_arithmetic_v<T>
  constexpr Exact(T value) : nearest_(static_cast<double>(value))
  {
    if constexpr (exceedsDouble<T>)
    {
      // A double holds either half of the bits.
      const T lower = value & T{0xffffffff};
      rest_ = (static_cast<double>(value - lower) - nearest_) + static_cast<double>(lower);
    }
  }

  /// a - b without rounding, for two doubles or two integers. It must not overflow.
  static Exact difference(Exact a, Exact b)
  {
    const Exact ofNearest = sum(a.nearest_, -b.nearest_);
    return sum(ofNearest.nearest_, ofNearest.rest_ + (a.rest_ - b.rest_));
  }

  [[nodiscard]] constexpr double nearest() const { return nearest_; }
  [[nodiscard]] constexpr double rest() const { return rest_; }

  /// A floating-point type rounds the number. An integer type must hold it.
  template <class T>
    requires std::is_arithmetic_v<T>
  explicit constexpr operator T() const
  {
    if constexpr (exceedsDouble<T>)
      if (rest_ != 0)
      {
        // The nearest double may be just past the type's end, but it is even.
        const auto half = static_cast<T>(nearest_ / 2);
        return half + (half + static_cast<T>(static_cast<std::int64_t>(rest_)));
      }
    return static_cast<T>(nearest_);
  }

  // A sample that no double holds is an integer.
  [[nodiscard]] Exact ceil() const { return {std::ceil(nearest_), rest_}; }
  [[nodiscard]] Exact floor() const { return {std::floor(nearest_), rest_}; }

  /// Rounded, but with the right sign, and zero only if the two are equal. It is infinite if it overflows.
  friend constexpr double operator-(Exact a, Exact b)
  {
    return (a.nearest_ - b.nearest_) + (a.rest_ - b.rest_);
  }

  friend constexpr std::partial_ordering operator<=>(const Exact&, const Exact&) = default;

private:
  constexpr Exact(double nearest, double rest) : nearest_(nearest), rest_(rest) {}

  static Exact sum(double a, double b)
  {
    const double nearest = a + b;
    return {nearest, std::abs(a) >= std::abs(b) ? (a - nearest) + b : (b - nearest) + a};
  }

  double nearest_ = 0;
  double rest_ = 0;
};

} // namespace isodiamond
