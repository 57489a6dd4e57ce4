// The full surface's triangles in one cell, made when they are asked for.
#pragma once

#include "Core/Patch/VolumeSource.h"

namespace isodiamond
{

class CellSurface
{
public:
  /// The cell must be valid.
  CellSurface(const VolumeSource& source, Int3 cell);

  [[nodiscard]] int count() const { return count_; }

  /// Wound as a Patch is. A line of a 2D image repeats its last corner.
  [[nodiscard]] std::array<Crossing, 3> triangle(int number) const
  {
    const auto [a, b, c] = triangles_[number];
    return {crossings_[a], crossings_[b], crossings_[c]};
  }

private:
  static constexpr int edgesInCell = 19;

  std::array<Crossing, edgesInCell> crossings_; // NOLINT(*-member-init): written before read
  std::array<std::array<std::uint8_t, 3>, 2 * firstTiling> triangles_{};
  int count_ = 0;
};

} // namespace isodiamond
