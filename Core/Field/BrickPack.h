// Field errors of sixteen bricks at once. Mirrored so that they all have the tetrahedra of the brick at the
// origin, each takes one lane of a vector, and one scalar program serves them all.
#pragma once

#include "Core/Field/ErrorEntry.h"

#include <array>

namespace isodiamond
{

struct BrickPack
{
  static constexpr int lanes = 16;
  static constexpr int level = 4;
  static constexpr int side = 1 << level;
  static constexpr Box box{{side + 1, side + 1, side + 1}};
  /// Stands for a missing sample. The others are in [0, 1].
  static constexpr float missing = -0x1p20F;

  struct alignas(4 * lanes) Lanes : std::array<float, lanes>
  {
  };

  /// Covers the samples that are not missing; `high` is negative if there are none. A cube with a missing
  /// sample need add no error.
  struct Measure
  {
    Lanes error;
    Lanes low;
    Lanes high;
  };

  /// The positions in the brick of the diamonds of a scale from 1 to level - 1.
  static constexpr Box diamonds(int scale) { return {Int3{1, 1, 1} * ((side >> scale) + 1)}; }
  static constexpr std::int64_t firstMeasure(int scale)
  {
    return (scale > 1 ? diamonds(1).count() : 0) + (scale > 2 ? diamonds(2).count() : 0) +
           (scale > 3 ? diamonds(3).count() : 0);
  }

  std::array<Lanes, box.count()> samples;
  /// The part of each diamond that is in the brick, by scale and position.
  std::array<Measure, 9 * 9 * 9 + 5 * 5 * 5 + 3 * 3 * 3> measures;
  /// The brick's own six tetrahedra.
  std::array<Measure, firstTiling> roots;

  /// The three fields of each measure's ErrorEntry, lane by lane.
  std::array<std::array<std::array<std::uint16_t, lanes>, 3>, std::tuple_size_v<decltype(measures)>> codes;

  /// Fills all the rest from `samples`.
  void measure();

  [[nodiscard]] ErrorEntry entryOf(std::int64_t diamond, std::size_t lane) const
  {
    return {codes[diamond][0][lane], codes[diamond][1][lane], codes[diamond][2][lane]};
  }

  /// The largest difference between the samples in a root tetrahedron and the linear function with these
  /// values at its vertices.
  [[nodiscard]] Lanes deviation(int root, const std::array<Lanes, 4>& values) const;
};

} // namespace isodiamond
