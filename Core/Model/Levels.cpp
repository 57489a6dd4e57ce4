#include "Core/Model/Levels.h"

#include <tbb/parallel_sort.h>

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
std::size_t allowedFor(std::size_t count)
{
  return count + count / (count < 4000 ? 20 : 10);
}

} // namespace

Levels Levels::chosenFor(std::vector<float> errors)
{
  constexpr float infinity = std::numeric_limits<float>::infinity();
  std::erase(errors, 0.0F);
  tbb::parallel_sort(errors.begin(), errors.end(), std::greater{});
  const auto countFrom = [&](float error)
  {
    return static_cast<std::size_t>(std::ranges::upper_bound(errors, error, std::greater{}) - errors.begin());
  };

  std::vector<float> tolerances{infinity};
  for (std::size_t next = countFrom(infinity); next < errors.size() && tolerances.size() < most - 1;)
  {
    const float largest = errors[next];
    tolerances.push_back(largest);
    const double round = std::ranges::lower_bound(roundTolerances, double{largest})[-1];
    const std::size_t allowed = allowedFor(countFrom(largest));
    while (next < errors.size() && errors[next] > round && countFrom(errors[next]) <= allowed)
      next = countFrom(errors[next]);
  }
  tolerances.push_back(0);
  return Levels({tolerances.rbegin(), tolerances.rend()});
}

} // namespace isodiamond
