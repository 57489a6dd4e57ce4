// The part of the world that a volume's valid cells fill. It shares no code with meshing, which it checks.
#pragma once

#include "Core/Field/Volume.h"

#include <array>
#include <cstdint>
#include <vector>

namespace isodiamond
{

class ValidRegion
{
public:
  /// `epsilon` is the relative precision of the points that will be asked about.
  ValidRegion(const Volume& volume, double epsilon);

  /// Whether the point is in a valid cell or on its faces. Here and below, a point within the pinch margin of
  /// a pinch counts as being at the pinch.
  [[nodiscard]] bool contains(Double3 point) const;

  /// Whether the whole segment runs between valid cells and cells that are dropped or beyond the volume.
  [[nodiscard]] bool isInWall(Double3 from, Double3 to) const;

  /// Twice the indices of the pinch that a point is at: a sample that several sheets of wall pass through, or
  /// the middle of an edge of the grid where two valid cells touch and the other two are dropped.
  [[nodiscard]] std::optional<Int3> pinchAt(Double3 point) const;

private:
  /// Both ends included. Cells -1 and `cells_` stand for all that is beyond the walls.
  struct CellRange
  {
    Int3 first;
    Int3 last;
  };
  struct Census
  {
    bool valid = false;
    bool dropped = false;
  };

  [[nodiscard]] Double3 toLocal(Double3 point) const;
  [[nodiscard]] std::int32_t cellAt(int axis, double local) const;
  [[nodiscard]] CellRange cellsAround(Double3 local, double margin) const;
  [[nodiscard]] std::optional<CellRange> cellsOfPinchAt(Double3 local) const;
  [[nodiscard]] Double3 snappedToPinch(Double3 local) const;
  [[nodiscard]] Census censusAround(Double3 local) const;
  [[nodiscard]] bool holdsPinchedEdge(const CellRange& cells) const;
  [[nodiscard]] bool isValid(Int3 cell) const;

  std::array<std::int64_t, 3> size_;
  Int3 cells_{};
  Double3 origin_{};
  /// Local coordinates are those along the frame's axes, negated where the samples' own would fall.
  std::array<Double3, 3> toLocal_{};
  /// The samples' local coordinates, rising.
  std::array<std::vector<double>, 3> planes_;
  /// How far rounding may have moved a point, in local coordinates.
  Double3 slack_{};
  /// One for each sample, or empty if none can be missing.
  std::vector<std::uint8_t> missing_;
  Marks hiddenCells_;
};

} // namespace isodiamond
