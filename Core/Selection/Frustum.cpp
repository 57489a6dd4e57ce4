#include "Core/Selection/Frustum.h"

#include "Core/Support/Status.h"

#include <numbers>

namespace isodiamond
{
namespace
{

void require(bool holds, const char* message)
{
  if (!holds)
    throw Failure(Status::InvalidOption, message);
}

/// Not finite if it has no direction.
Double3 unit(Double3 vector)
{
  const Double3 size = highest(vector, -vector);
  const Double3 scaled = vector / std::max({size.x, size.y, size.z});
  return scaled / length(scaled);
}

} // namespace

Frustum::Frustum(const Camera& camera, const Space& space)
{
  const Double3 eye = space.voxelsOfWorld(camera.position);
  require(std::isfinite(dot(eye, eye)),
          "The camera's position is not finite, or is too far from the volume.");
  const Double3 forward = unit(camera.focalPoint - camera.position);
  require(std::isfinite(length(forward)),
          "The camera's focal point must be finite, and not at its position.");
  const Double3 across = cross(forward, unit(camera.viewUp));
  require(length(across) > 1e-9,
          "The camera's view-up vector must be finite, and not along its line of sight.");
  require(camera.viewSize[0] > 0 && camera.viewSize[1] > 0,
          "The view's size must be at least one pixel each way.");

  // Half the view's height: in voxels, or in voxels at a depth of one.
  double height = camera.parallelScale / space.voxel();
  if (camera.parallelProjection)
    require(height > 0 && std::isfinite(height),
            "The camera's parallel scale must be finite and above zero.");
  else
  {
    require(camera.viewAngle > 0 && camera.viewAngle < 180,
            "The camera's view angle must be between 0 and 180 degrees.");
    height = std::tan(camera.viewAngle * std::numbers::pi / 360);
  }
  const double width = height * camera.viewSize[0] / camera.viewSize[1];
  const double pixel = 2 * height / camera.viewSize[1];

  const Double3 right = unit(across);
  const Double3 up = cross(right, forward);
  const auto wall = [&](Double3 outward, double half) -> Plane
  {
    const Double3 inward = camera.parallelProjection ? -outward : forward * half - outward;
    return {inward, (camera.parallelProjection ? half : 0) - dot(inward, eye)};
  };
  walls_ = {Plane{forward, -dot(forward, eye)}, wall(right, width), wall(-right, width), wall(up, height),
            wall(-up, height)};
  if (camera.parallelProjection)
    constant_ = pixel;
  else // A step shows longest in a corner of the view.
    byDepth_ = pixel / std::hypot(1, width, height);
}

} // namespace isodiamond
