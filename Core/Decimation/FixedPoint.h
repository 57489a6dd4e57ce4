// The decimator's coordinates: integers, whose differences are the same bits in every block and process.
#pragma once

#include "Core/Decimation/Decimate.h"

namespace isodiamond::decimation
{

/// A step of the integers, in the *units* of all lengths in float. The mesh is 512 units wide, so products of
/// a few lengths stay well within float's range.
inline constexpr float unitsOfStep = 0x1p-20F;

/// In units.
inline Float3 between(Int3 from, Int3 to)
{
  return (to - from).as<float>() * unitsOfStep;
}

inline float squared(Float3 vector)
{
  return dot(vector, vector);
}

/// Zero for a vector that has no direction.
inline Float3 unitOrZero(Float3 vector)
{
  const float square = squared(vector);
  return square > 1e-36F ? vector * (1 / std::sqrt(square)) : Float3{};
}

/// Nothing if the sum is out of range.
inline std::optional<Int3> movedBy(Int3 position, Float3 offset)
{
  const Double3 sum = position.as<double>() + offset.as<double>() / double{unitsOfStep};
  const auto inRange = [](double value) { return value >= 0 && value < 0x1p30; };
  if (!inRange(sum.x) || !inRange(sum.y) || !inRange(sum.z))
    return std::nullopt;
  return (sum + Double3{0.5, 0.5, 0.5}).as<std::int32_t>();
}

/// Puts the bounds in the middle half of the integers below 2^30, so that vertices can move out of them.
class FixedPoint
{
public:
  explicit FixedPoint(const Bounds& bounds) : centre_(bounds[0] / 2.0 + bounds[1] / 2.0)
  {
    const Double3 half = bounds[1] / 2.0 - bounds[0] / 2.0;
    step_ = std::max({half.x, half.y, half.z, 1e-280}) * 0x1p-28;
    perStep_ = 1 / step_;
  }

  /// A point that is out of range goes to the nearest place in it.
  [[nodiscard]] Int3 of(Double3 world) const
  {
    constexpr double rounded = middle + 0.5;
    constexpr double last = 2.0 * middle - 1;
    const Double3 steps = (world - centre_) * perStep_ + Double3{rounded, rounded, rounded};
    return lowest(highest(steps, Double3{}), Double3{last, last, last}).as<std::int32_t>();
  }
  [[nodiscard]] Double3 world(Int3 position) const
  {
    return centre_ + worldOffset(position - Int3{middle, middle, middle});
  }
  [[nodiscard]] Double3 worldOffset(Int3 steps) const { return steps.as<double>() * step_; }
  /// A unit's length in the world.
  [[nodiscard]] double unit() const { return step_ / unitsOfStep; }

private:
  static constexpr std::int32_t middle = 1 << 29;

  Double3 centre_;
  double step_;
  double perStep_;
};

} // namespace isodiamond::decimation
