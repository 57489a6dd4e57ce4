#pragma once

#include "Testing/Support/Cells.h"
#include "Testing/Support/TetrahedralFields.h"

namespace isodiamond
{

OwnedTetrahedra meshOf(const Tetrahedra& extracted, const OwnedTetrahedra& input);

/// The faces of one cell, in no orientation, over the mesh's points.
Cells boundaryOf(const OwnedTetrahedra& mesh);

/// How far a coarse mesh is from a fine one, as fractions of the fine one's range and diagonal.
struct TessellationErrors
{
  /// For each point of the fine mesh: in a cell that it is in, or else at the nearest point of the boundary.
  std::vector<double> field;
  /// The largest of those that are in a cell.
  double largestInside = 0;
  /// Between the boundaries, in the sense of the distance promise.
  double domain = 0;

  [[nodiscard]] double largestField() const { return std::ranges::max(field); }
};

TessellationErrors measureErrors(const OwnedTetrahedra& coarse, const OwnedTetrahedra& fine);

} // namespace isodiamond
