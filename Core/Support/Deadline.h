#pragma once

#include <chrono>
#include <limits>

namespace isodiamond
{

/// A time by the wall clock, counted from when this is made.
class Deadline
{
public:
  /// 0 is never.
  explicit Deadline(double milliseconds = 0)
      : seconds_(milliseconds > 0 ? milliseconds / 1000 : std::numeric_limits<double>::infinity())
  {
  }

  /// One that leaves time for nothing.
  static Deadline past() { return Deadline(std::numeric_limits<double>::min()); }

  [[nodiscard]] bool finite() const { return seconds_ < std::numeric_limits<double>::infinity(); }
  [[nodiscard]] double secondsUsed() const
  {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }
  [[nodiscard]] double secondsLeft() const { return seconds_ - secondsUsed(); }

  /// Stops the clock for `work()`, and returns the reference that that gives.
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
