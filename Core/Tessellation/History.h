// What a Tessellation stores: the coarsest mesh, and the edge collapses that led there.
#pragma once

#include "Core/Tessellation/Complex.h"
#include "Core/Tessellation/Tessellation.h"

namespace isodiamond::tessellation
{

/// Weighs a domain error against a field error, so that the two default tolerances come to the same.
inline constexpr int domainWeight = 10;

/// Numbers in a range as 16 bits, rounded outward.
struct Scale
{
  double low = 0;
  double high = 0;

  void widen(double value) { *this = {std::min(low, value), std::max(high, value)}; }

  /// From 0 to 1. Halves keep the difference finite.
  [[nodiscard]] double fractionOf(double value) const
  {
    return high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0;
  }

  [[nodiscard]] static std::array<std::uint16_t, 2> spanOf(double from, double to)
  {
    return {static_cast<std::uint16_t>(std::clamp(std::floor(from * 0xffff - 0.01), 0.0, 65535.0)),
            static_cast<std::uint16_t>(std::clamp(std::ceil(to * 0xffff + 0.01), 0.0, 65535.0))};
  }
};

/// The errors, values and box are of the cells that the collapse made, and the input's points in them.
struct Collapse
{
  std::uint64_t moved;
  Point point;
  Point onto;
  float fieldError;
  float domainError;
  /// In the steps of their scales.
  std::array<std::uint16_t, 2> values;
  std::array<std::array<std::uint16_t, 2>, 3> box;
};

/// The dependencies are implied: a collapse can be undone once none of the points around its result has a
/// later one onto it (El-Sana and Varshney, 1999).
struct History
{
  std::size_t points = 0;
  Mending mending;
  Scale values;
  std::array<Scale, 3> axes;
  /// In the order that they were made.
  std::vector<Collapse> collapses;
  /// With the cells at `outside`.
  std::vector<Cell> coarsest;
};

} // namespace isodiamond::tessellation
