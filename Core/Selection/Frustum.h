// What a camera sees, in voxel space.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Options/Focus.h"

namespace isodiamond
{

/// A box in voxel space, along the world's axes.
struct Extent
{
  Double3 centre;
  /// Half its sides.
  Double3 radius;
};

class Frustum
{
public:
  /// Throws Failure for a camera that has no view.
  Frustum(const Camera& camera, const Space& space);

  /// False only if none of the box is visible.
  [[nodiscard]] bool mayShow(const Extent& box) const
  {
    return std::ranges::all_of(walls_, [&](const Plane& wall) { return wall.over(box).second >= 0; });
  }

  [[nodiscard]] bool showsAllOf(const Extent& box) const
  {
    return std::ranges::all_of(walls_, [&](const Plane& wall) { return wall.over(box).first >= 0; });
  }

  /// The least and the most voxels a pixel in a box. A visible point that moves by that times `pixels` moves
  /// by at most `pixels` on the screen.
  [[nodiscard]] std::pair<double, double> voxelsPerPixel(const Extent& box, double pixels) const
  {
    const auto [nearest, farthest] = walls_[0].over(box);
    // The point may come nearer as it moves. The cap keeps an infinite tolerance from giving NaN.
    const double byDepth = byDepth_ / (1 + std::min(pixels, 1e12) * byDepth_);
    return {std::max(nearest, 0.0) * byDepth + constant_, std::max(farthest, 0.0) * byDepth + constant_};
  }

private:
  struct Plane
  {
    Double3 inward;
    double offset;

    /// The lowest and the highest height of a box above the plane.
    [[nodiscard]] std::pair<double, double> over(const Extent& box) const
    {
      const double height = dot(inward, box.centre) + offset;
      const double spread = dot(highest(inward, -inward), box.radius);
      return {height - spread, height + spread};
    }
  };

  /// The first is through the camera, and its height is the depth.
  std::array<Plane, 5> walls_{};
  double byDepth_ = 0;
  double constant_ = 0;
};

} // namespace isodiamond
