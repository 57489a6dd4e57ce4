#pragma once

#include "Core/Mesh/MeshView.h"
#include "Testing/Support/ReferenceField.h"

// What the field promise implies for a mesh with interpolated vertices, whatever tetrahedra it came from. The
// mesh is where the coarse field takes the isovalue, and the coarse field is near the full one wherever
// either has surface. Both functions take a mesh in index space, and values in the field's own unit.

namespace isodiamond
{

/// The most that the full field differs from the isovalue at a vertex, an edge's midpoint or a triangle's
/// centre. Infinite if one of them is in no valid cell.
double largestDeviation(const MeshView& mesh, const ReferenceField& field, double isovalue);

/// Follows every row of the grid, on each axis, through the samples that differ from the isovalue by `margin`
/// or more. Counts the steps between them on which the mesh is not entered or left as their values demand.
std::int64_t countWrongSides(const MeshView& mesh, const ReferenceField& field, double isovalue,
                             double margin);

} // namespace isodiamond
