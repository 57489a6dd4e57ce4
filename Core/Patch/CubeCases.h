// The case tables of marching cubes and marching squares, with the triangles and lines that VTK's Contour
// gives.
#pragma once

#include "Core/Patch/CellCases.h"

namespace isodiamond
{

/// The same for every parity. With `reversed`, the triangles face the higher values.
const CellCases& cubeCases(bool reversed);

/// For a 2D image. Each line is a triangle that repeats its last corner.
const CellCases& squareCases(bool reversed);

} // namespace isodiamond
