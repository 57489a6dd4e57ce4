// The few tolerances to which a model's errors are rounded up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace isodiamond
{

using Level = std::uint8_t;

/// The tolerances rise strictly, from 0 to infinity.
class Levels
{
public:
  static constexpr std::size_t most = 256;

  explicit Levels(std::vector<float> tolerances) : tolerances_(std::move(tolerances)) {}

  /// How often each error occurs, the largest first.
  using Counts = std::map<float, std::size_t, std::greater<>>;

  /// Levels for which rounding up adds at most a sixth to the number of errors above any tolerance, at most a
  /// tenth until that number is `fineShare` of all, and nothing at a round tolerance such as 0.5.
  static Levels chosenFor(Counts errors, double fineShare);

  [[nodiscard]] float operator[](Level level) const { return tolerances_[level]; }
  [[nodiscard]] Level top() const { return static_cast<Level>(tolerances_.size() - 1); }

  /// The lowest level whose tolerance is at least `error`.
  [[nodiscard]] Level above(float error) const
  {
    // Without branches, this is quicker than bisection.
    return static_cast<Level>(
        std::ranges::count_if(tolerances_, [&](float tolerance) { return tolerance < error; }));
  }

  /// The highest level below the top whose tolerance is at most `tolerance`, which must not be negative.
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
