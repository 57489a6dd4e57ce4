// Whether the tetrahedra that were cut from cells fit those cells and each other.
#pragma once

#include "vtkType.h"

#include <cstdint>
#include <span>

class vtkCell;

namespace vtkIsodiamond
{

/// Whether the tetrahedra have the same boundary as the cell. VTK's split fills a polyhedron's convex hull.
bool FillsCell(std::span<const std::int32_t> tetrahedra, vtkCell* cell);

/// Whether two positive tetrahedra lie on the same side of a triangle that they share.
bool FoldsOver(std::span<const std::int32_t> tetrahedra);

/// Counts the triangles that belong to one tetrahedron only, although another cell has their three points.
/// `owners` has the cell of each tetrahedron.
std::int64_t CountUnmatchedTriangles(std::span<const std::int32_t> tetrahedra,
                                     std::span<const vtkIdType> owners);

} // namespace vtkIsodiamond
