// Vectors of four numbers, which every processor has. A star's triangles fill no more than two of them, so
// wider ones would gain little.
#pragma once

#include "Core/Decimation/FixedPoint.h"

#include <bit>
#include <cstring>

namespace isodiamond::decimation
{

using Four [[gnu::vector_size(16)]] = float;
/// Also the result of a comparison: -1 where it holds, and else 0.
using FourInts [[gnu::vector_size(16)]] = std::int32_t;
using Four3 = Vector<Four>;

inline constexpr FourInts laneNumbers{0, 1, 2, 3};

inline Four spread(float value)
{
  return Four{value, value, value, value};
}
inline Four3 spread(Float3 value)
{
  return {spread(value.x), spread(value.y), spread(value.z)};
}
inline Float3 laneOf(const Four3& vectors, int lane)
{
  return {vectors.x[lane], vectors.y[lane], vectors.z[lane]};
}

inline FourInts loadFour(const void* from)
{
  FourInts numbers;
  std::memcpy(&numbers, from, sizeof numbers);
  return numbers;
}

inline bool any(FourInts mask)
{
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(mask);
  return (halves[0] | halves[1]) != 0;
}
inline std::int32_t unionOf(FourInts bits)
{
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(bits);
  const std::uint64_t both = halves[0] | halves[1];
  return static_cast<std::int32_t>(both | both >> 32);
}

/// Zero where the mask is not set.
inline Four where(FourInts mask, Four values)
{
  return std::bit_cast<Four>(mask & std::bit_cast<FourInts>(values));
}
inline Four3 where(FourInts mask, const Four3& values)
{
  return {where(mask, values.x), where(mask, values.y), where(mask, values.z)};
}

inline Four lesser(Four a, Four b)
{
  return a < b ? a : b;
}
inline Four greater(Four a, Four b)
{
  return a > b ? a : b;
}

inline float sumOf(Four values)
{
  const Four pairs = values + __builtin_shufflevector(values, values, 2, 3, 0, 1);
  return pairs[0] + pairs[1];
}
inline Float3 sumOf(const Four3& values)
{
  return {sumOf(values.x), sumOf(values.y), sumOf(values.z)};
}
inline float leastOf(Four values)
{
  const Four pairs = lesser(values, __builtin_shufflevector(values, values, 2, 3, 0, 1));
  return std::min<float>(pairs[0], pairs[1]);
}

/// The vectors from an origin to four positions, each of which is followed by another number.
inline Four3 between(Int3 origin, FourInts a, FourInts b, FourInts c, FourInts d)
{
  const FourInts first = __builtin_shufflevector(a, b, 0, 4, 1, 5);
  const FourInts second = __builtin_shufflevector(c, d, 0, 4, 1, 5);
  const FourInts heights = __builtin_shufflevector(__builtin_shufflevector(a, b, 2, 6, 3, 7),
                                                   __builtin_shufflevector(c, d, 2, 6, 3, 7), 0, 1, 4, 5);
  const auto units = [](FourInts steps) { return __builtin_convertvector(steps, Four) * unitsOfStep; };
  return {units(__builtin_shufflevector(first, second, 0, 1, 4, 5) - origin.x),
          units(__builtin_shufflevector(first, second, 2, 3, 6, 7) - origin.y), units(heights - origin.z)};
}

} // namespace isodiamond::decimation
