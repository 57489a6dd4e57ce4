#pragma once

#include "Core/Meshing/SurfaceOptions.h"
#include "Core/Meshing/VertexWriter.h"

namespace isodiamond
{

/// A query's options, checked against a box and brought to their simplest form.
struct Plan
{
  /// Throws Failure for options that cannot be met.
  Plan(const SurfaceOptions& asked, const Domain& domain, const Space& space);

  /// The isovalues rise strictly. The distance tolerance is in voxels and finite. Full Resolution remains
  /// only where it needs no hierarchy, and is else Distance 0.
  SurfaceOptions options;
  PointLayout layout;
  double distanceBound;
  double fieldBound;
};

} // namespace isodiamond
