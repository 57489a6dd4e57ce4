#pragma once

#include "Core/Support/Status.h"
#include "Testing/Benchmarks/Timing.h"

#include <algorithm>
#include <limits>
#include <vector>

namespace isodiamond::benchmark
{

/// Throws std::runtime_error unless the call succeeded.
template <class Value>
Value valueOf(Result<Value> result) // NOLINT(*-value-param): large values are moved
{
  if (!result.ok())
    throw std::runtime_error(result.message);
  return std::move(result.value);
}

/// Calls that take turns, so that a busy spell of the machine does not fall on one alone.
class Race
{
public:
  /// Freeing what `call()` returns is not timed. Returns the call's number.
  template <class Call>
  std::size_t add(Call call)
  {
    return addTimer(
        [call]
        {
          std::optional<decltype(call())> result;
          return secondsOf([&] { result.emplace(call()); });
        });
  }

  /// For a call that times itself, and returns its seconds.
  std::size_t addTimer(std::function<double()> timer)
  {
    timers_.push_back(std::move(timer));
    return timers_.size() - 1;
  }

  /// Each call's best seconds, after one untimed round.
  [[nodiscard]] std::vector<double> run(int runs) const
  {
    std::vector<double> best(timers_.size(), std::numeric_limits<double>::infinity());
    for (int round = 0; round <= runs; ++round)
      for (std::size_t i = 0; i < timers_.size(); ++i)
        if (const double seconds = timers_[i](); round > 0)
          best[i] = std::min(best[i], seconds);
    return best;
  }

private:
  std::vector<std::function<double()>> timers_;
};

} // namespace isodiamond::benchmark
