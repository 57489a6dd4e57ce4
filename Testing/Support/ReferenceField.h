#pragma once

#include "Testing/Support/Grid.h"

namespace isodiamond
{

/// A volume's or an image's field, copied to doubles and read in the plainest way.
class ReferenceField
{
public:
  explicit ReferenceField(const Volume& volume);

  /// The index of the last sample.
  [[nodiscard]] Int3 last() const { return last_; }

  /// How many cells lie along each axis. An image has one layer.
  [[nodiscard]] Int3 cells() const { return highest(last_, Int3{1, 1, 1}); }

  /// NaN if the sample is missing.
  [[nodiscard]] double at(Int3 sample) const { return samples_.at(sample.x, sample.y, sample.z); }

  /// Whether the cell with this lowest corner is in the volume and is not dropped.
  [[nodiscard]] bool hasCell(Int3 cell) const;
  [[nodiscard]] bool hasEveryCell() const;

  /// Whether two of the cells at a sample, valid or dropped, touch only at an edge or a corner.
  [[nodiscard]] bool isPinchedAt(Int3 sample) const;

  /// The full field: linear in each finest tetrahedron. NaN if no valid cell holds the point.
  [[nodiscard]] double interpolate(Double3 index) const;

  /// The trilinear interpolant, at a point of a valid cell.
  [[nodiscard]] double trilinear(Double3 index) const;

  /// Where the full surface crosses a finest edge, as a fraction of it, before that is kept from the ends.
  [[nodiscard]] double crossingOn(Int3 inside, Int3 outside, double isovalue) const;

  /// The highest sample less the lowest, of those not missing. 0 if all are.
  [[nodiscard]] double span() const;

  [[nodiscard]] Double3 toWorld(Double3 index) const;

  /// Not for images.
  [[nodiscard]] bool isMirrored() const;

  /// The smallest spacing.
  [[nodiscard]] double voxel() const;

private:
  [[nodiscard]] double interpolateIn(Int3 cell, Double3 index) const;
  [[nodiscard]] double coordinate(int axis, std::int32_t index) const;

  Int3 last_;
  Frame frame_;
  Grid<double> samples_;
  Grid<std::uint8_t> validCells_;
};

} // namespace isodiamond
