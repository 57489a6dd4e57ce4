#pragma once

#include "Core/Field/Field.h"
#include "Core/Meshing/SurfaceOptions.h"
#include "Core/Meshing/VertexWriter.h"

namespace isodiamond
{

/// A query's options, checked against a field and brought to their simplest form.
struct Plan
{
  /// Throws Failure for options that cannot be met.
  Plan(const SurfaceOptions& asked, const Field& field);

  /// The isovalues rise strictly. The distance tolerance is in voxels and finite. Full Resolution remains
  /// only where it needs no hierarchy, and is else Distance 0.
  SurfaceOptions options;
  PointLayout layout;
  double distanceBound;
  double fieldBound;
};

} // namespace isodiamond
