// An adaptive binary range coder. Encoder and Decoder have the same calls, so that one function describes a
// stream for both: each call takes the value to write, which the Decoder ignores, and returns the true one.
#pragma once

#include "Core/Model/File/Chunks.h"

#include <algorithm>
#include <array>
#include <bit>

namespace isodiamond
{

/// The chance that a bit is 0, in 65536ths, learnt from the earlier bits.
class Odds
{
public:
  [[nodiscard]] std::uint32_t shareOf(std::uint32_t range) const { return (range >> 16) * zero_; }

  void learn(bool bit)
  {
    zero_ = static_cast<std::uint16_t>(bit ? zero_ - ((zero_ - least) >> pace_)
                                           : zero_ + ((65536 - least - zero_) >> pace_));
    seen_ += int{pace_ < slowest};
    pace_ = static_cast<std::uint8_t>(std::bit_width(seen_));
  }

private:
  /// No bit is free, so a file's size bounds the work and the memory that it can ask for.
  static constexpr int least = 256;
  static constexpr int slowest = 7;

  std::uint16_t zero_ = 32768;
  std::uint8_t seen_ = 2;
  std::uint8_t pace_ = 2;
};

inline constexpr std::uint32_t leastRange = 1U << 24;

class Encoder
{
public:
  static constexpr bool writes = true;

  bool bit(Odds& odds, bool value)
  {
    split(odds.shareOf(range_), value);
    odds.learn(value);
    return value;
  }

  bool evenBit(bool value)
  {
    split(range_ >> 1, value);
    return value;
  }

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

  [[nodiscard]] std::vector<std::uint8_t> finish()
  {
    for (int i = 0; i < 4; ++i)
      shift();
    return std::move(bytes_);
  }

private:
  void split(std::uint32_t share, bool value)
  {
    const std::uint32_t before = std::exchange(low_, low_ + (value ? share : 0));
    range_ = value ? range_ - share : share;
    for (std::size_t carry = low_ < before ? bytes_.size() : 0; carry > 0 && ++bytes_[--carry] == 0;)
      ;
    for (; range_ < leastRange; range_ <<= 8)
      shift();
  }

  void shift()
  {
    bytes_.push_back(static_cast<std::uint8_t>(low_ >> 24));
    low_ <<= 8;
  }

  std::vector<std::uint8_t> bytes_;
  std::uint32_t low_ = 0;
  std::uint32_t range_ = ~std::uint32_t{0};
};

/// Throws Failure if its bytes run out.
class Decoder
{
public:
  static constexpr bool writes = false;

  explicit Decoder(ByteSpan bytes) : bytes_(bytes)
  {
    for (int i = 0; i < 4; ++i)
      shift();
  }

  bool bit(Odds& odds, bool /*value*/)
  {
    const bool value = split(odds.shareOf(range_));
    odds.learn(value);
    return value;
  }

  bool evenBit(bool /*value*/) { return split(range_ >> 1); }

  void finish() const { require(next_ == bytes_.size(), "a chunk is longer than its contents"); }

private:
  bool split(std::uint32_t share)
  {
    const bool value = code_ >= share;
    code_ -= value ? share : 0;
    range_ = value ? range_ - share : share;
    for (; range_ < leastRange; range_ <<= 8)
      shift();
    return value;
  }

  void shift()
  {
    require(next_ < bytes_.size(), "a chunk is shorter than its contents");
    code_ = code_ << 8 | bytes_[next_++];
  }

  ByteSpan bytes_;
  std::size_t next_ = 0;
  std::uint32_t code_ = 0;
  std::uint32_t range_ = ~std::uint32_t{0};
};

/// For whole numbers in Elias' gamma code, whose length and two first digits are learnt.
template <int mostDigits = 40>
struct NumberOdds
{
  std::array<Odds, mostDigits> longer;
  std::array<std::array<Odds, 3>, mostDigits + 1> digits;
  Odds negative;
};

template <class Coder, int mostDigits>
std::int64_t codeNatural(Coder& coder, NumberOdds<mostDigits>& odds, std::int64_t value)
{
  const auto bits = static_cast<std::uint64_t>(value + 1);
  const int wanted = static_cast<int>(std::bit_width(bits)) - 1;
  int length = 0;
  while (length < mostDigits && coder.bit(odds.longer[length], length < wanted))
    ++length;
  std::int64_t result = 1;
  for (int digit = length - 1; digit >= 0; --digit)
  {
    const bool set = ((bits >> digit) & 1) != 0;
    result =
        2 * result + int{result < 4 ? coder.bit(odds.digits[length][result - 1], set) : coder.evenBit(set)};
  }
  return result - 1;
}

template <class Coder, int mostDigits>
std::int64_t codeInteger(Coder& coder, NumberOdds<mostDigits>& odds, std::int64_t value)
{
  const std::int64_t size = codeNatural(coder, odds, std::abs(value));
  return size != 0 && coder.bit(odds.negative, value < 0) ? -size : size;
}

} // namespace isodiamond
