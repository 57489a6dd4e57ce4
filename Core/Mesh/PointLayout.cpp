#include "Core/Mesh/PointLayout.h"

#include "Core/Support/Limits.h"
#include "Core/Support/Status.h"

#include <algorithm>
#include <string>

namespace isodiamond
{

void checkSize(std::int64_t points, std::int64_t triangles)
{
  if (std::max(points, triangles) > limits::triangles)
    throw Failure(Status::TooLarge, "The mesh would have " + std::to_string(triangles) + " triangles and " +
                                        std::to_string(points) + " points: the limit is " +
                                        std::to_string(limits::triangles) + " of each. Raise the tolerance.");
}

Surface allocateSurface(std::int64_t points, std::int64_t triangles, PointLayout layout)
{
  checkSize(points, triangles);
  Surface surface;
  if (layout.doubles)
    surface.points = Buffer<double>(3 * points);
  else
    surface.points = Buffer<float>(3 * points);
  surface.triangles = Buffer<std::int32_t>((layout.roomToWiden ? 6 : 3) * triangles);
  surface.triangles.truncate(3 * triangles);
  surface.normals = Buffer<float>(layout.normals ? 3 * points : 0);
  surface.stencils = Buffer<Stencil>(layout.stencils ? points : 0);
  surface.morphVectors = Buffer<float>(layout.morphVectors ? 3 * points : 0, 0);
  return surface;
}

} // namespace isodiamond
