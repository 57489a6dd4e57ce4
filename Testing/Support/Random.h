#pragma once

#include <cstdint>
#include <random>

namespace isodiamond
{

/// Seeded numbers that are the same on every platform, which those of the standard distributions are not.
class Random
{
public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// In [low, high).
  double uniform(double low = 0, double high = 1)
  {
    return low + (high - low) * (static_cast<double>(engine_() >> 11) * 0x1p-53);
  }

  /// In [0, count).
  std::int64_t below(std::int64_t count) { return static_cast<std::int64_t>(engine_() >> 1) % count; }

private:
  std::mt19937_64 engine_;
};

} // namespace isodiamond
