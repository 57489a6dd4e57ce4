// Allocates a surface with the arrays that a query asks for.
#pragma once

#include "Core/Mesh/Surface.h"

namespace isodiamond
{

/// Which arrays a mesher fills, besides the triangles.
struct PointLayout
{
  bool doubles = false;
  bool normals = false;
  bool stencils = false;
  /// They start as zeros.
  bool morphVectors = false;
  /// As in SurfaceOptions.
  bool roomToWiden = false;
};

/// Throws Failure if a mesh of this size is past the limit.
void checkSize(std::int64_t points, std::int64_t triangles);

/// A surface whose arrays are still to be filled.
Surface allocateSurface(std::int64_t points, std::int64_t triangles, PointLayout layout);

} // namespace isodiamond
