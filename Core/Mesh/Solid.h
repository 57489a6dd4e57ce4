// A mesh of tetrahedra in the world, in arrays that VTK can adopt. Arrays that were not asked for are empty.
#pragma once

#include "Core/Mesh/Attributes.h"
#include "Core/Mesh/Surface.h"

namespace isodiamond
{

struct Solid : Removals
{
  enum Boundary : std::uint8_t
  {
    Inside,
    LowerSurface,
    UpperSurface,
    Wall ///< A sample where the volume or its valid data ends.
  };

  /// x, y, z for each point.
  std::variant<Buffer<float>, Buffer<double>> points;
  /// Four points for each tetrahedron. The first three are counter-clockwise seen from the last.
  Buffer<std::int32_t> tetrahedra;
  /// On a 2D image, instead of tetrahedra: three points for each triangle, counter-clockwise seen from where
  /// the image's third axis points. What is said of tetrahedra below then holds for triangles, whose
  /// neighbours are as in a Surface.
  Buffer<std::int32_t> triangles;
  /// 0, 4, 8, ...: where each tetrahedron starts, and the last one ends.
  Buffer<std::int32_t> offsets;
  /// Four for each tetrahedron: the one across the face opposite each of its points, or -1.
  Buffer<std::int32_t> neighbors;
  /// One for each point.
  Buffer<Stencil> stencils;
  /// The field at each point, within the interval.
  Attribute scalars;
  /// A Boundary for each point of an interval volume.
  Buffer<std::uint8_t> boundary;
  /// For each tetrahedron of a field's mesh, how many times the top cube's six were halved to make it.
  Buffer<std::uint8_t> levels;
  /// How many unsplit diamonds the leaves are in. An MI model has only those with a part of the mesh.
  std::int64_t frontDiamonds = 0;

  /// The error that the whole mesh is known to be within, in the unit of the tolerance of that name, or NaN.
  double distanceBound = std::numeric_limits<double>::quiet_NaN();
  double fieldBound = std::numeric_limits<double>::quiet_NaN();

  [[nodiscard]] std::size_t pointCount() const
  {
    return std::visit([](const auto& coordinates) { return coordinates.size() / 3; }, points);
  }
  [[nodiscard]] std::size_t tetrahedronCount() const { return tetrahedra.size() / 4; }
  [[nodiscard]] std::size_t cellCount() const { return tetrahedronCount() + triangles.size() / 3; }
};

} // namespace isodiamond
