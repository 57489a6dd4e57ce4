#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond
{

using Level = std::uint8_t;

/// The few tolerances to which a model's errors are rounded up. They rise strictly, from 0 to infinity.
class Levels
{
public:
  static constexpr std::size_t most = 256;

  explicit Levels(std::vector<float> tolerances) : tolerances_(std::move(tolerances)) {}

  /// Such that rounding these errors up adds at most a tenth to those above any tolerance, and none to those
  /// above a round one.
  static Levels chosenFor(std::vector<float> errors);

  [[nodiscard]] float operator[](Level level) const { return tolerances_[level]; }
  [[nodiscard]] Level top() const { return static_cast<Level>(tolerances_.size() - 1); }

  /// The lowest that is no less than an error.
  [[nodiscard]] Level above(float error) const
  {
    return static_cast<Level>(std::ranges::lower_bound(tolerances_, error) - tolerances_.begin());
  }

  /// The highest but the top that is no more than a tolerance of 0 or more.
  [[nodiscard]] Level within(double tolerance) const
  {
    return static_cast<Level>(std::upper_bound(tolerances_.begin(), tolerances_.end() - 1, tolerance) -
                              tolerances_.begin() - 1);
  }

  [[nodiscard]] std::span<const float> tolerances() const { return tolerances_; }
  [[nodiscard]] std::size_t bytes() const { return tolerances_.capacity() * sizeof(float); }

private:
  std::vector<float> tolerances_;
};

} // namespace isodiamond
