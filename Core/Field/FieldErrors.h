#pragma once

#include "Core/Field/Field.h"

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond
{

/// For each diamond, its field error: the largest difference between a sample in it and the linear
/// interpolation in its tetrahedra. And the range of those samples. All are fractions of the field's range,
/// rounded to the safe side.
///
/// Seven diamonds in eight are of scale 0. They have few samples, and are measured when asked for. The others
/// take six bytes each. An error need not cover the tetrahedra in cubes that are not whole.
class FieldErrors
{
public:
  /// The field must outlive this.
  FieldErrors(const Field& field, const ExactRange& range, Job& job);

  /// An isovalue in the field's range, as a level that exceeds() takes.
  [[nodiscard]] std::uint16_t levelOf(double isovalue) const;

  /// Whether the diamond's error exceeds `tolerance` and its range holds one of the `levels`, which rise.
  [[nodiscard]] bool exceeds(const Diamond& diamond, float tolerance,
                             std::span<const std::uint16_t> levels) const
  {
    if (diamond.scale == 0)
      return finestExceeds_(diamond, tolerance, levels);
    // The top cube's corners are always split. The other diamonds of their scale are outside the box.
    if (diamond.scale >= std::ssize(scales_))
      return false;
    const Entry& entry = scales_[diamond.scale].at(diamond.position);
    return entry.error() > tolerance && entry.holds(levels);
  }

  [[nodiscard]] std::size_t bytes() const;

  /// Each part only grows as tetrahedra are added, and zeros stand for none.
  struct Entry
  {
    std::uint16_t errorCode;
    std::uint16_t depth; ///< How far the lowest level is below the top one.
    std::uint16_t high;

    static constexpr float topLevel = 65535;
    /// More than float arithmetic can lose while it finds an error.
    static constexpr float slack = 0x1p-19F;
    /// A code is the top bits of a float, with five of them for the exponent.
    static constexpr int codeShift = 12;
    static constexpr std::uint32_t codeBias = (127 - 29) << (23 - codeShift);

    static std::uint16_t levelOf(float value) { return static_cast<std::uint16_t>(value * topLevel); }

    static std::uint16_t codeOf(float error)
    {
      return static_cast<std::uint16_t>((std::bit_cast<std::uint32_t>(error + slack) >> codeShift) + 1 -
                                        codeBias);
    }

    /// Of samples from `low` to `high`, which is negative if there are none.
    static Entry of(float error, float low, float high)
    {
      if (high < 0)
        return {};
      return {codeOf(error), static_cast<std::uint16_t>(~levelOf(low)), levelOf(high)};
    }

    [[nodiscard]] float error() const { return std::bit_cast<float>((errorCode + codeBias) << codeShift); }

    [[nodiscard]] bool holds(std::span<const std::uint16_t> levels) const
    {
      const auto low = static_cast<std::uint16_t>(~depth);
      if (levels.size() == 1)
        return low <= levels[0] && levels[0] <= high;
      const auto first = std::lower_bound(levels.begin(), levels.end(), low);
      return first != levels.end() && *first <= high;
    }
  };

  struct Table
  {
    Box positions;
    Buffer<Entry> entries;

    [[nodiscard]] Entry& at(Int3 position) { return entries[positions.index(position)]; }
    [[nodiscard]] const Entry& at(Int3 position) const { return entries[positions.index(position)]; }
  };

private:
  std::function<bool(const Diamond&, float, std::span<const std::uint16_t>)> finestExceeds_;
  SampleType type_;
  ExactRange range_;
  std::vector<Table> scales_; ///< The first is empty.
};

} // namespace isodiamond
