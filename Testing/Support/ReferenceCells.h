#pragma once

#include "Testing/Support/Cells.h"
#include "Testing/Support/ReferenceField.h"

// Straight from the finest tetrahedra, or an image's finest triangles, with no code of Core's.

namespace isodiamond
{

struct BandSize
{
  /// The volume or area between the full surfaces of the interval's ends.
  double size = 0;
  /// That of the finest cells that either surface passes through.
  double cut = 0;
};

BandSize referenceBandSize(const ReferenceField& field, ValueRange interval);

/// Marching triangles, with the inside on the left seen from where `normal` points. `values` is as for
/// referenceFullSurface().
Cells referenceIsolines(const ReferenceField& image, double isovalue, Double3 normal,
                        const ReferenceField* values = nullptr);

} // namespace isodiamond
