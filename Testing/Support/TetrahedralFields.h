#pragma once

#include "Core/Tessellation/Tessellation.h"
#include "Testing/Support/Grid.h"

#include <functional>

namespace isodiamond
{

/// A field on tetrahedra that a test owns.
struct OwnedTetrahedra
{
  std::vector<double> points;
  std::vector<std::int32_t> tetrahedra;
  std::vector<double> values;

  [[nodiscard]] TetrahedralField view() const
  {
    return {std::span<const double>(points), tetrahedra, values};
  }
  [[nodiscard]] Double3 point(std::size_t i) const
  {
    return {points[3 * i], points[3 * i + 1], points[3 * i + 2]};
  }
  void add(Double3 point, double value);
};

/// Six to a cell, in both orientations, in the cells that are `wanted` by their lowest corner. The points are
/// the samples, in their order, each moved by up to `jitter` along each axis.
OwnedTetrahedra tetrahedraOf(const Grid<float>& grid, double jitter = 0,
                             const std::function<bool(Int3)>& wanted = {});

/// The Delaunay mesh of random points in the unit cube, with a smooth field. The time goes with the square of
/// their number.
OwnedTetrahedra delaunayField(int points, std::uint64_t seed);

} // namespace isodiamond
