// A view of the caller's samples in their own type: one number a sample, x fastest, never copied.
#pragma once

#include <cstdint>
#include <type_traits>

namespace isodiamond
{

enum class SampleType
{
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Float32,
  Float64
};

template <class T>
constexpr SampleType sampleTypeOf()
{
  static_assert(std::is_arithmetic_v<T> && sizeof(T) <= 8);
  using enum SampleType;
  if constexpr (std::is_floating_point_v<T>)
    return sizeof(T) == 4 ? Float32 : Float64;
  else if constexpr (std::is_signed_v<T>)
    return sizeof(T) == 1 ? Int8 : sizeof(T) == 2 ? Int16 : sizeof(T) == 4 ? Int32 : Int64;
  else
    return sizeof(T) == 1 ? UInt8 : sizeof(T) == 2 ? UInt16 : sizeof(T) == 4 ? UInt32 : UInt64;
}

struct Samples
{
  const void* data = nullptr;
  SampleType type = SampleType::Float32;
  /// Elements from one sample to the next: the number of components, where they are interleaved.
  std::int64_t stride = 1;

  template <class T>
  static Samples of(const T* data, std::int64_t stride = 1)
  {
    return {data, sampleTypeOf<T>(), stride};
  }
};

/// Calls `function` with the samples' pointer in its own type.
template <class Function>
decltype(auto) withType(const Samples& samples, Function&& function)
{
  switch (samples.type)
  {
  case SampleType::Int8:
    return function(static_cast<const std::int8_t*>(samples.data));
  case SampleType::UInt8:
    return function(static_cast<const std::uint8_t*>(samples.data));
  case SampleType::Int16:
    return function(static_cast<const std::int16_t*>(samples.data));
  case SampleType::UInt16:
    return function(static_cast<const std::uint16_t*>(samples.data));
  case SampleType::Int32:
    return function(static_cast<const std::int32_t*>(samples.data));
  case SampleType::UInt32:
    return function(static_cast<const std::uint32_t*>(samples.data));
  case SampleType::Int64:
    return function(static_cast<const std::int64_t*>(samples.data));
  case SampleType::UInt64:
    return function(static_cast<const std::uint64_t*>(samples.data));
  case SampleType::Float32:
    return function(static_cast<const float*>(samples.data));
  case SampleType::Float64:
    break;
  }
  return function(static_cast<const double*>(samples.data));
}

/// Whether a float holds every value of the type.
inline bool fitsFloat(SampleType type)
{
  return withType(Samples{nullptr, type},
                  []<class T>(const T*) { return sizeof(T) <= 2 || std::is_same_v<T, float>; });
}

} // namespace isodiamond
