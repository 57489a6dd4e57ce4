// One volume, copied together from its pieces, for the work that cannot be done piece by piece.
#pragma once

#include "Filters/Volumes/Geometry.h"

namespace vtkIsodiamond
{

struct Assembly
{
  vtkSmartPointer<vtkDataSet> Volume;
  /// The field within `Volume`.
  Field Samples;
};

/// Which of the arrays that all pieces have are copied.
enum class AssembledArrays
{
  /// The point arrays for a field on the points, and the cell arrays for a field on the cells.
  BesideField,
  All
};

/// `used` has the points to take from each piece, as indices into the lattice. Where pieces overlap, the
/// first one wins. Points that no piece has are hidden. Throws Failure or std::bad_alloc.
Assembly Assemble(std::span<const Field> pieces, const CommonLattice& lattice,
                  std::span<const SampleBox> used, AssembledArrays arrays);

} // namespace vtkIsodiamond
