// A time limit by the wall clock, counted from its construction.
#pragma once

#include <chrono>
#include <limits>

namespace isodiamond
{

class Deadline
{
public:
  /// 0 is never.
  explicit Deadline(double milliseconds = 0)
      : seconds_(milliseconds > 0 ? milliseconds / 1000 : std::numeric_limits<double>::infinity())
  {
  }

  /// A deadline that has already passed.
  static Deadline past() { return Deadline(std::numeric_limits<double>::min()); }

  [[nodiscard]] bool finite() const { return seconds_ < std::numeric_limits<double>::infinity(); }
  [[nodiscard]] double secondsUsed() const
  {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }
  [[nodiscard]] double secondsLeft() const { return seconds_ - secondsUsed(); }

  /// Calls `work()` with the clock stopped, and passes on the reference that it returns.
  template <class Work>
  auto& pausedDuring(const Work& work)
  {
    const Clock::time_point before = Clock::now();
    auto& result = work();
    start_ += Clock::now() - before;
    return result;
  }

private:
  using Clock = std::chrono::steady_clock;

  double seconds_;
  Clock::time_point start_ = Clock::now();
};

} // namespace isodiamond
