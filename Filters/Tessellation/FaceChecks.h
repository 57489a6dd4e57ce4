// Whether the tetrahedra that were cut from cells fit those cells and each other.
#pragma once

#include "vtkType.h"

#include <cstdint>
#include <span>

class vtkCell;

namespace vtkIsodiamond
{

/// Whether the surface of the tetrahedra is that of the cell. VTK fills a polyhedron's convex hull instead.
bool FillsCell(std::span<const std::int32_t> tetrahedra, vtkCell* cell);

/// Whether two positive tetrahedra lie on the same side of a triangle that they share.
bool FoldsOver(std::span<const std::int32_t> tetrahedra);

/// The triangles that only one tetrahedron has, although another cell has their three points. `owners` has
/// the cell of each tetrahedron.
std::int64_t CountUnmatchedTriangles(std::span<const std::int32_t> tetrahedra,
                                     std::span<const vtkIdType> owners);

} // namespace vtkIsodiamond
