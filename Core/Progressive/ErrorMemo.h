// A cache of the errors of split diamonds' halves, each measured once and rounded up by at most 1/256.
#pragma once

#include "Core/Lattice/DiamondMap.h"
#include "Core/Selection/Goal.h"

namespace isodiamond
{

/// Any number of threads may ask at once, for different diamonds.
class ErrorMemo
{
public:
  struct Entry
  {
    /// The top bits of floats.
    std::array<std::uint16_t, DiamondShape::maxHalves / 2> codes;
    bool measured;
    /// A bit for each child that any limited tolerance splits.
    std::uint8_t inSight;
    /// A bit for each child, for the caller's own use.
    std::uint8_t marks;

    [[nodiscard]] float errorIn(int child) const
    {
      return std::bit_cast<float>(std::uint32_t{codes[child]} << shift);
    }

    /// A bit for each child whose error exceeds a tolerance.
    [[nodiscard]] unsigned above(double tolerance) const;
  };

  explicit ErrorMemo(const Domain& domain) : entries_(domain) {}

  /// The diamond must have children. The reference stays valid.
  Entry& of(const Diamond& diamond, const DiamondShape& shape, const Goal& goal)
  {
    Entry* entry = entries_.find(diamond);
    return entry != nullptr && entry->measured ? *entry : measure(diamond, shape, goal);
  }

private:
  static constexpr int shift = 15;

  /// NaN counts as unbounded.
  static constexpr std::uint16_t codeOf(float error)
  {
    return static_cast<std::uint16_t>(
        (std::bit_cast<std::uint32_t>(error < unboundedError ? error : unboundedError) + lowBits(shift)) >>
        shift);
  }

  Entry& measure(const Diamond& diamond, const DiamondShape& shape, const Goal& goal);

  DiamondMap<Entry> entries_;
};

} // namespace isodiamond
