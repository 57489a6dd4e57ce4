#pragma once

#include "Core/Validation/CellValidator.h"

#include <vector>

namespace isodiamond
{

/// Lines, triangles or tetrahedra that a test owns.
struct Cells
{
  int corners = 0;
  std::vector<double> points;
  std::vector<std::int32_t> cells;

  std::int32_t addPoint(Double3 point)
  {
    points.insert(points.end(), {point.x, point.y, point.z});
    return static_cast<std::int32_t>(points.size() / 3 - 1);
  }

  [[nodiscard]] CellView view() const { return {std::span<const double>(points), cells, corners}; }

  /// The points, with the cells if they are triangles.
  [[nodiscard]] MeshView mesh() const
  {
    return {std::span<const double>(points), corners == 3 ? cells : std::span<const std::int32_t>()};
  }
};

/// The points of the face that a cell's neighbour of this number is across.
std::vector<std::int32_t> faceOf(const CellView& mesh, std::size_t cell, int number);

/// The boundary faces that have all their points on one surface, in no particular orientation. The solid must
/// have its neighbours.
Cells surfaceOf(const Solid& solid, Solid::Boundary surface);

/// The triangles or lines of one isovalue, with their own points.
Cells cellsOfPart(const Surface& surface, std::size_t part);

/// Whether triangles or lines are within a distance of each other, in that sense.
bool areWithin(const Cells& mesh, const Cells& reference, double bound);

/// Of triangles, the components, the Euler number and the boundary loops. Of lines, the components, the loops
/// and the ends.
std::array<std::int64_t, 3> topologyOf(const Cells& mesh);

} // namespace isodiamond
