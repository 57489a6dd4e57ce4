// Vectors of four numbers, which every processor has. A star's triangles fill no more than two of them, so
// wider ones would gain little.
#pragma once

#include "Core/Decimation/FixedPoint.h"

#include <bit>
#include <cstring>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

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

/// A bit for each lane of a comparison's result.
inline unsigned bitsOf(FourInts mask)
{
#ifdef __SSE__
  return _mm_movemask_ps(std::bit_cast<__m128>(mask));
#else
  const FourInts bits = mask & FourInts{1, 2, 4, 8};
  return bits[0] | bits[1] | bits[2] | bits[3];
#endif
}
inline bool any(FourInts mask)
{
  return bitsOf(mask) != 0;
}
/// A bit for each of eight numbers that equals a value.
inline unsigned matchesAmongEight(const std::int32_t* numbers, std::int32_t value)
{
  return bitsOf(loadFour(numbers) == value) | bitsOf(loadFour(numbers + 4) == value) << 4;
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

/// The first where the mask is set, and else the second.
inline FourInts either(FourInts mask, FourInts a, FourInts b)
{
  return (mask & a) | (~mask & b);
}
inline Four either(FourInts mask, Four a, Four b)
{
  return std::bit_cast<Four>(either(mask, std::bit_cast<FourInts>(a), std::bit_cast<FourInts>(b)));
}
inline Four3 either(FourInts mask, const Four3& a, const Four3& b)
{
  return {either(mask, a.x, b.x), either(mask, a.y, b.y), either(mask, a.z, b.z)};
}

inline Four lesser(Four a, Four b)
{
  return a < b ? a : b;
}
inline Four greater(Four a, Four b)
{
  return a > b ? a : b;
}

inline Four rootsOf(Four values)
{
#ifdef __SSE__
  return _mm_sqrt_ps(values);
#else
  return Four{std::sqrt(values[0]), std::sqrt(values[1]), std::sqrt(values[2]), std::sqrt(values[3])};
#endif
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
inline float greatestOf(Four values)
{
  const Four pairs = greater(values, __builtin_shufflevector(values, values, 2, 3, 0, 1));
  return std::max<float>(pairs[0], pairs[1]);
}

/// Four vectors by coordinate. Each is followed by another number, which is dropped.
inline Vector<FourInts> transposed(FourInts a, FourInts b, FourInts c, FourInts d)
{
  const FourInts first = __builtin_shufflevector(a, b, 0, 4, 1, 5);
  const FourInts second = __builtin_shufflevector(c, d, 0, 4, 1, 5);
  return {__builtin_shufflevector(first, second, 0, 1, 4, 5),
          __builtin_shufflevector(first, second, 2, 3, 6, 7),
          __builtin_shufflevector(__builtin_shufflevector(a, b, 2, 6, 3, 7),
                                  __builtin_shufflevector(c, d, 2, 6, 3, 7), 0, 1, 4, 5)};
}

/// In units.
inline Four3 between(const Vector<FourInts>& from, const Vector<FourInts>& to)
{
  const auto units = [](FourInts steps) { return __builtin_convertvector(steps, Four) * unitsOfStep; };
  return {units(to.x - from.x), units(to.y - from.y), units(to.z - from.z)};
}
inline Four3 between(Int3 origin, const Vector<FourInts>& to)
{
  return between({FourInts{} + origin.x, FourInts{} + origin.y, FourInts{} + origin.z}, to);
}

} // namespace isodiamond::decimation
