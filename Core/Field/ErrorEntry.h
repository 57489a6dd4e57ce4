// A diamond's field error and range of values, quantised to six bytes.
#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Support/Buffer.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

namespace isodiamond
{

/// A level is a normalised value in 16 bits. Both ends are included.
struct LevelRange
{
  std::uint16_t low;
  std::uint16_t high;
};

inline constexpr LevelRange allLevels{0, 0xffff};

/// Measured on normalised samples. Each field starts at 0, and only grows as tetrahedra are added.
struct ErrorEntry
{
  std::uint16_t errorCode;
  std::uint16_t depth; ///< How far the lowest level is below the top one.
  std::uint16_t high;

  /// More than float arithmetic can lose while it finds an error.
  static constexpr float slack = 0x1p-19F;

  static std::uint16_t levelOf(float value)
  {
    return static_cast<std::uint16_t>(static_cast<int>(value * 65535));
  }

  /// A code is the top bits of a float below 4, with five of them for the exponent. This rounds up.
  static std::uint16_t codeOf(float error)
  {
    const int bits = std::bit_cast<std::int32_t>(error);
    return static_cast<std::uint16_t>(
        std::max(((bits + (1 << codeShift) - 1) >> codeShift) - codeBias, int{bits > 0}));
  }

  /// The largest error that has this code.
  static float errorOf(int code)
  {
    return code == 0 ? 0 : std::bit_cast<float>((code + codeBias) << codeShift);
  }

  /// The highest code of an error that is at most `tolerance`, or -1.
  static int codeWithin(float tolerance)
  {
    return tolerance < 0 ? -1 : std::max((std::bit_cast<std::int32_t>(tolerance) >> codeShift) - codeBias, 0);
  }

  /// For samples from `low` to `high`. `high` is negative if there are none.
  static ErrorEntry of(float error, float low, float high)
  {
    return {codeOf(error), static_cast<std::uint16_t>(~levelOf(low)),
            static_cast<std::uint16_t>(std::max(static_cast<int>(high * 65535), 0))};
  }

  /// An upper bound on the width of the range.
  [[nodiscard]] float width() const
  {
    return static_cast<float>(std::max(high + depth - 0xffff, 0) + 2) / 65535;
  }

  /// The ranges must be in rising order.
  [[nodiscard]] bool meetsAny(std::span<const LevelRange> ranges) const
  {
    const auto low = static_cast<std::uint16_t>(~depth);
    if (ranges.size() == 1)
      return (int{low <= ranges[0].high} & int{ranges[0].low <= high}) != 0;
    const auto first = std::ranges::lower_bound(ranges, low, {}, &LevelRange::high);
    return first != ranges.end() && first->low <= high;
  }

private:
  static constexpr int codeShift = 12;
  static constexpr int codeBias = (127 - 29) << (23 - codeShift);
};

/// An entry as a function returns it. GCC would pass six bytes through memory, in a way that stalls.
class ErrorWord
{
public:
  explicit ErrorWord(ErrorEntry entry)
      : bits_(entry.errorCode | std::uint64_t{entry.depth} << 16 | std::uint64_t{entry.high} << 32)
  {
  }

  [[nodiscard]] ErrorEntry entry() const
  {
    return {static_cast<std::uint16_t>(bits_), static_cast<std::uint16_t>(bits_ >> 16),
            static_cast<std::uint16_t>(bits_ >> 32)};
  }

private:
  std::uint64_t bits_;
};

/// The entries of one scale.
struct ErrorTable
{
  Window positions;
  Buffer<ErrorEntry> entries;

  [[nodiscard]] ErrorEntry& at(Int3 position) { return entries[positions.index(position)]; }
  [[nodiscard]] const ErrorEntry& at(Int3 position) const { return entries[positions.index(position)]; }
};

} // namespace isodiamond
