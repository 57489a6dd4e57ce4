// The maps between a volume's indices, its coordinates, the world and voxel space.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Lattice/Domain.h"
#include "Core/Lattice/Edge.h"

#include <array>

namespace isodiamond
{

/// The sum of three vectors, weighted by the coordinates of a fourth.
template <class T>
constexpr Vector<T> combine(const std::array<Vector<T>, 3>& vectors, Vector<T> weights)
{
  return vectors[0] * weights.x + vectors[1] * weights.y + vectors[2] * weights.z;
}

/// Coordinates are the indices on an even axis, and the frame's list on an uneven one. Voxel space, where
/// distances are tested, is the world without its origin and with a voxel as its unit.
class Space
{
public:
  /// Throws Failure if the frame is not finite or is singular. `names` are the caller's axes, for messages.
  Space(Frame frame, std::array<int, 3> names, const Domain& domain);

  /// A frame that gives this space again.
  [[nodiscard]] const Frame& frame() const { return frame_; }

  [[nodiscard]] bool even() const { return even_; }
  /// Whether each axis is along the world's of the same name.
  [[nodiscard]] bool aligned() const { return aligned_; }
  [[nodiscard]] bool mirrored() const { return mirrored_; }
  /// The smallest spacing, in the world.
  [[nodiscard]] double voxel() const { return voxel_; }
  /// The longest finest edge, and the smallest height of a cell, in voxels.
  [[nodiscard]] double longestEdge() const { return longestEdge_; }
  [[nodiscard]] double smallestHeight() const { return smallestHeight_; }
  /// The axis across which some cells are far thinner than along both others, if there is one.
  [[nodiscard]] std::optional<int> thinAxis() const { return thinAxis_; }
  /// The lowest and the highest world coordinates in the box.
  [[nodiscard]] const std::array<Double3, 2>& bounds() const { return bounds_; }
  /// The largest magnitude of a world coordinate in the box.
  [[nodiscard]] double reach() const { return reach_; }

  [[nodiscard]] double coordinate(int axis, int index) const
  {
    return frame_.coordinates[axis].empty() ? index : frame_.coordinates[axis][index];
  }

  [[nodiscard]] Double3 coordinates(Int3 sample) const
  {
    if (even_)
      return sample.as<double>();
    return {coordinate(0, sample.x), coordinate(1, sample.y), coordinate(2, sample.z)};
  }

  /// The coordinates of the point at `weight` along a finest edge.
  [[nodiscard]] Double3 coordinates(const Edge& edge, double weight) const
  {
    if (even_)
      return edge.from.as<double>() + edge.direction.as<double>() * weight;
    return unevenCoordinates(edge, weight);
  }

  [[nodiscard]] Double3 world(Double3 coordinates) const
  {
    return frame_.origin + (aligned_ ? scaled(frame_.axes, coordinates) : combine(frame_.axes, coordinates));
  }

  [[nodiscard]] Double3 voxels(Double3 coordinates) const
  {
    return aligned_ ? scaled(toVoxels_, coordinates) : combine(toVoxels_, coordinates);
  }

  /// voxels() of a unit step along each axis.
  [[nodiscard]] const std::array<Float3, 3>& floatSteps() const { return floatSteps_; }

  [[nodiscard]] Double3 voxelsOfWorld(Double3 world) const { return (world - frame_.origin) / voxel_; }
  [[nodiscard]] Double3 worldOfVoxels(Double3 voxels) const { return frame_.origin + voxels * voxel_; }

  /// The fractional indices of a point in voxel space. They go on evenly beyond the box.
  [[nodiscard]] Double3 indices(Double3 voxels) const
  {
    const Double3 coordinates =
        aligned_ ? scaled(duals_, voxels)
                 : Double3{dot(duals_[0], voxels), dot(duals_[1], voxels), dot(duals_[2], voxels)};
    return even_ ? coordinates : unevenIndices(coordinates);
  }

  /// The world direction of a gradient by coordinates.
  [[nodiscard]] Double3 gradientDirection(Double3 gradient) const { return combine(duals_, gradient); }

private:
  static constexpr Double3 scaled(const std::array<Double3, 3>& axes, Double3 p)
  {
    return {axes[0].x * p.x, axes[1].y * p.y, axes[2].z * p.z};
  }
  [[nodiscard]] Double3 unevenCoordinates(const Edge& edge, double weight) const;
  [[nodiscard]] Double3 unevenIndices(Double3 coordinates) const;

  Frame frame_;
  std::array<Double3, 3> toVoxels_{};
  std::array<Float3, 3> floatSteps_{};
  std::array<Double3, 3> duals_{}; ///< The rows of the inverse of toVoxels_.
  bool even_ = true;
  bool aligned_ = true;
  bool mirrored_ = false;
  std::optional<int> thinAxis_;
  double voxel_ = 0;
  double longestEdge_ = 0;
  double smallestHeight_ = 0;
  std::array<Double3, 2> bounds_{};
  double reach_ = 0;
};

} // namespace isodiamond
