// Checks any mesh of tetrahedra, or the triangles or lines of a 2D image.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Mesh/Solid.h"

#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace isodiamond
{

/// Cells in arrays that someone else owns. A face is a cell less one corner: a triangle, an edge or a point.
struct CellView
{
  /// x, y, z for each point.
  decltype(MeshView::points) points;
  /// `corners` points for each cell.
  std::span<const std::int32_t> cells;
  /// 4, 3 or 2.
  int corners = 4;

  [[nodiscard]] std::size_t cellCount() const { return cells.size() / corners; }
  [[nodiscard]] std::size_t pointCount() const { return MeshView{points, {}}.pointCount(); }
  [[nodiscard]] Double3 point(std::size_t i) const { return MeshView{points, {}}.point(i); }
};

/// The solid's tetrahedra, or else its triangles.
CellView cellsOf(const Solid& solid);
CellView linesOf(const Surface& surface);

/// What is wrong with a mesh of cells, and its shape.
struct CellReport
{
  // Faults. A valid mesh has none.

  /// Cells that name a point twice, or one that does not exist. They take no part in the other counts.
  std::int64_t badIndices = 0;
  std::int64_t nonFinitePoints = 0;
  std::int64_t unusedPoints = 0;
  /// Points at exactly the position of an earlier point.
  std::int64_t coincidentPoints = 0;
  /// Cells of zero or negative size.
  std::int64_t nonPositiveCells = 0;
  /// Faces of more than two cells.
  std::int64_t nonManifoldFaces = 0;
  /// Faces that have the same orientation in both their cells.
  std::int64_t misorientedFaces = 0;
  /// Edges (for triangles, points) that the boundary faces do not leave as often as they enter.
  std::int64_t unclosedBoundary = 0;
  /// Points beyond the volume's walls or within its dropped cells. Counted only against a volume.
  std::int64_t outsidePoints = 0;
  /// Boundary faces neither on a surface nor where the data ends. Counted only against a volume.
  std::int64_t crackFaces = 0;

  // Shape.

  std::int64_t points = 0;
  std::int64_t cells = 0;
  /// Faces of one cell: for lines, the ends of the curves.
  std::int64_t boundaryFaces = 0;
  /// Connected components, where cells are joined by their points.
  std::int64_t components = 0;
  /// Components without a boundary: the closed curves.
  std::int64_t loops = 0;
  /// The total volume, area or length. A negative cell takes from it.
  double size = 0;
  /// In degrees, between the faces of the positive cells: dihedral angles, or a triangle's own. 0 for lines.
  double smallestAngle = 0;
  double largestAngle = 0;
  /// How many of those angles are in [0, 10), [10, 20), ... degrees.
  std::array<std::int64_t, 18> angleCounts{};

  [[nodiscard]] bool valid() const;

  /// One line: each fault with its count, then the shape.
  [[nodiscard]] std::string description() const;
};

/// Checks a mesh on its own: it may end anywhere. A tetrahedron is positive if its first three points are
/// counter-clockwise seen from the last, and a triangle if it is so seen from where `normal` points. Shares
/// no code with meshing. Throws std::bad_alloc.
[[nodiscard]] CellReport validateCells(const CellView& mesh, Double3 normal = {0, 0, 1});

/// Also checks that the mesh stays in the volume, and that each boundary face is where the volume or its
/// valid data ends, or has all its points on one surface. `boundary` is empty, or a Solid::Boundary for each
/// point. A 2D image's normal is its axis of one sample. The volume must be one that Hierarchy takes.
[[nodiscard]] CellReport validateCells(const CellView& mesh, const Volume& volume,
                                       std::span<const std::uint8_t> boundary = {});

} // namespace isodiamond
