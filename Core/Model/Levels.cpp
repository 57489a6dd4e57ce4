#include "Core/Model/Levels.h"

#include <array>
#include <functional>
#include <limits>

namespace isodiamond
{
namespace
{

/// The tolerances that people type.
constexpr std::array roundTolerances{0.0, 0.001, 0.003, 0.01, 0.03, 0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0};

/// How many errors may be above a tolerance once they are rounded, if `count` are before. Each level costs
/// bits for every diamond in it, so a fine step is cheap only while they are few.
std::size_t allowedFor(std::size_t count, std::size_t many)
{
  return count + count / (count < 4000 ? 20 : count < many ? 10 : 6);
}

} // namespace

Levels Levels::chosenFor(Counts errors, double fineShare)
{
  constexpr float infinity = std::numeric_limits<float>::infinity();
  errors.erase(0);
  // Each count now takes in the larger errors too.
  std::size_t all = 0;
  for (auto& [error, count] : errors)
    count = all += count;
  const auto many = static_cast<std::size_t>(fineShare * static_cast<double>(all));

  std::vector<float> tolerances{infinity};
  for (auto next = errors.upper_bound(infinity); next != errors.end() && tolerances.size() < most - 1;)
  {
    const auto [largest, count] = *next;
    tolerances.push_back(largest);
    const double round = std::ranges::lower_bound(roundTolerances, double{largest})[-1];
    while (next != errors.end() && next->first > round && next->second <= allowedFor(count, many))
      ++next;
  }
  tolerances.push_back(0);
  return Levels({tolerances.rbegin(), tolerances.rend()});
}

} // namespace isodiamond
