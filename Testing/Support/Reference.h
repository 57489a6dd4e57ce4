#pragma once

#include "Core/Options/SurfaceOptions.h"
#include "Testing/Support/Mesh.h"
#include "Testing/Support/ReferenceField.h"

// Surfaces straight from their definitions, by recursive bisection. They are slow, and share no code with
// Core's. A quadrilateral's diagonal starts on the edge from the first inside corner to the first outside
// one, in the order of the samples.

namespace isodiamond
{

/// Marching tetrahedra on the finest level. If some of the field's samples have changed side, `values` has
/// the old ones, which place the crossings.
Mesh referenceFullSurface(const ReferenceField& field, double isovalue,
                          const ReferenceField* values = nullptr);

/// The Field Value mesh with one exact error a diamond: from the top down, a diamond splits if its range
/// holds an isovalue and its error exceeds the tolerance, and so do its parents. The isovalues share the
/// splits, and their crossings are not pushed apart. The field must have 2^k + 1 samples on every axis, and
/// none missing.
Mesh referenceFieldSurface(const ReferenceField& field, const SurfaceOptions& options);

} // namespace isodiamond
