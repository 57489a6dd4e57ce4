// Coordinates over their mean spacing, in which all terraces are about one unit high.
#pragma once

#include "Core/Smoothing/CrossingNet.h"

namespace isodiamond
{

class EvenedSpace
{
public:
  explicit EvenedSpace(const Space& space) : space_(space)
  {
    for (int axis = 0; axis < 3; ++axis)
      if (const std::vector<double>& list = space.frame().coordinates[axis]; list.size() > 1)
        spacings_[axis] = (list.back() - list[0]) / static_cast<double>(list.size() - 1);
  }

  [[nodiscard]] float at(int axis, int index) const
  {
    return static_cast<float>(
        space_.even()
            ? index
            : (paddedCoordinate(space_, axis, index) - paddedCoordinate(space_, axis, 0)) / spacings_[axis]);
  }
  /// From a sample to the next.
  [[nodiscard]] float side(int axis, int index) const { return at(axis, index + 1) - at(axis, index); }
  [[nodiscard]] float lengthOf(const CrossingNet::Node& node) const
  {
    return side(node.axis, node.sample[node.axis]);
  }
  [[nodiscard]] Float3 pointOf(const CrossingNet::Node& node) const
  {
    return Float3{at(0, node.sample.x), at(1, node.sample.y), at(2, node.sample.z)} +
           cornerOf(1 << node.axis).as<float>() * (node.weight * lengthOf(node));
  }

  /// Of a mean voxel.
  [[nodiscard]] double aspectRatio() const
  {
    const auto mean = [&](int axis) { return length(space_.floatSteps()[axis]) * std::abs(spacings_[axis]); };
    return std::max({mean(0), mean(1), mean(2)}) / std::min({mean(0), mean(1), mean(2)});
  }

private:
  const Space& space_;
  Double3 spacings_{1, 1, 1};
};

} // namespace isodiamond
