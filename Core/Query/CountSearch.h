// Searches for the setting at which a mesh fits a budget of cells.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace isodiamond
{

/// Aims just under a number of cells. The count rises with the setting, but not monotonically.
class CountSearch
{
public:
  /// The count is about `proportional` to the setting, or else about that plus a constant.
  CountSearch(std::int64_t most, bool proportional) : most_(most), proportional_(proportional) {}

  [[nodiscard]] static bool fits(std::int64_t cells, std::int64_t most)
  {
    return cells <= most && cells >= most - most / 11;
  }

  /// Whether to give up. It is false until some setting has given few enough cells.
  [[nodiscard]] bool exhausted() const { return under_.known() && turns_ >= patience; }

  /// The setting to try next, given the cells that `setting` gave.
  double next(double setting, std::int64_t cells)
  {
    const auto count = static_cast<double>(cells);
    const double target = 0.96 * static_cast<double>(most_);
    (cells <= most_ ? under_ : over_) = Sample{setting, count};
    ++turns_;
    if (under_.known() && over_.known())
      return std::lerp(under_.setting, over_.setting,
                       std::clamp((target - under_.cells) / (over_.cells - under_.cells), 0.2, 0.8));
    const double guess = proportional_ && cells > 0 ? setting * target / count : setting + target - count;
    return under_.known() || turns_ < 3 ? guess : std::min(guess, setting * (turns_ < patience ? 0.7 : 0.1));
  }

private:
  static constexpr int patience = 8;

  struct Sample
  {
    double setting = 0;
    double cells = -1;

    [[nodiscard]] bool known() const { return cells >= 0; }
  };

  std::int64_t most_;
  bool proportional_;
  int turns_ = 0;
  Sample under_;
  Sample over_;
};

} // namespace isodiamond
