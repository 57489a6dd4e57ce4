// One volume, copied together from its pieces, for the work that cannot be done piece by piece.
#pragma once

#include "Filters/Volumes/Geometry.h"

namespace vtkIsodiamond
{

struct Assembly
{
  vtkSmartPointer<vtkDataSet> Volume;
  /// In that volume.
  Field Samples;
};

/// Which of the arrays that all pieces have are copied.
enum class AssembledArrays
{
  /// Those on the points for a field on the points, and else those on the cells.
  BesideField,
  All
};

/// `used` has the points to take from each piece, counted as in the layout; the first that has a point
/// counts. What none has is hidden. Throws Failure or std::bad_alloc.
Assembly Assemble(std::span<const Field> pieces, const CommonLattice& lattice,
                  std::span<const SampleBox> used, AssembledArrays arrays);

} // namespace vtkIsodiamond
