// An array of bits, and operations on the bits of a word.
#pragma once

#include "Core/Support/Buffer.h"

#include <bit>
#include <cstdint>
#include <cstring>

namespace isodiamond
{

/// A hash of 64 bits, of which no two are the same.
constexpr std::uint64_t mixedBits(std::uint64_t bits)
{
  bits = (bits ^ bits >> 31) * 0x9e3779b97f4a7c15;
  return (bits ^ bits >> 29) * 0xbf58476d1ce4e5b9;
}

/// The lowest `count` bits, for a count below 64.
constexpr std::uint64_t lowBits(int count)
{
  return (std::uint64_t{1} << count) - 1;
}

/// Calls `function` with the number of each set bit, rising.
template <class Word, class Function>
constexpr void forEachBit(Word word, Function&& function)
{
  for (; word != 0; word &= word - 1)
    function(std::countr_zero(word));
}

/// One bit an element. The words start uninitialised; the bits past the end must be left clear.
class Bits
{
  static_assert(std::endian::native == std::endian::little);

public:
  /// How many of the bits that window() returns are the array's.
  static constexpr int windowBits = 57;

  Bits() = default;
  explicit Bits(std::int64_t count) : words_((count + 63) / 64 + 1) { words_[words_.size() - 1] = 0; }

  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return words_.bytes(); }
  [[nodiscard]] std::int64_t wordCount() const { return static_cast<std::int64_t>(words_.size()) - 1; }
  [[nodiscard]] std::uint64_t* words() { return words_.data(); }
  [[nodiscard]] const std::uint64_t* words() const { return words_.data(); }

  bool operator[](std::int64_t index) const { return ((words_[index >> 6] >> (index & 63)) & 1) != 0; }

  /// The bits from `index` on, the first lowest.
  [[nodiscard]] std::uint64_t window(std::int64_t index) const
  {
    std::uint64_t word = 0;
    std::memcpy(&word, reinterpret_cast<const unsigned char*>(words_.data()) + (index >> 3), sizeof word);
    return word >> (index & 7);
  }

private:
  Buffer<std::uint64_t> words_;
};

} // namespace isodiamond
