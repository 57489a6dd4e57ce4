// How large an error may be at each position: a base, times a weight that a region and a camera give.
#pragma once

#include "Core/Selection/Frustum.h"

#include <limits>

namespace isodiamond
{

/// Throws Failure for a region that makes no sense.
void checkRegion(const Region& region);

class Tolerance
{
public:
  /// A special tolerance: even an exact leaf splits, as long as it has a part of the mesh.
  static constexpr double finest = -1;
  /// The tolerance, and the weight, out of a camera's sight.
  static constexpr double unlimited = std::numeric_limits<double>::infinity();

  /// Replaces a weight of 0 when a budget orders errors, so that those go first, and still by their size.
  static constexpr double leastWeight = 0x1p-20;

  /// The same everywhere.
  explicit Tolerance(double base = 0) : base_(base) {}

  /// With a camera, the base is in pixels and the tolerances are in voxels. No finite tolerance exceeds
  /// `most`. The space must outlive this. Throws Failure for a region or a camera that makes no sense.
  Tolerance(double base, double most, const std::optional<Region>& region, const Camera* camera,
            const Domain& domain, const Space& space);

  [[nodiscard]] bool uniform() const { return !region_ && !frustum_; }
  [[nodiscard]] double base() const { return base_; }
  [[nodiscard]] Tolerance withBase(double base) const;

  /// The least weight in a diamond, which applies to all its halves.
  [[nodiscard]] double weightOf(const Diamond& diamond) const
  {
    return uniform() ? 1 : weightIn(extentOf(diamond));
  }
  [[nodiscard]] double at(const Diamond& diamond) const
  {
    return uniform() ? base_ : scaled(weightOf(diamond));
  }

  /// Whether no diamond that touches this one has a larger tolerance.
  [[nodiscard]] bool isConstantIn(const Diamond& diamond) const;

  /// The least tolerance of any point that is within its own tolerance of a box in voxel space. It is finite.
  [[nodiscard]] double near(Double3 low, Double3 high) const;

  /// Over the whole volume.
  [[nodiscard]] double least() const { return uniform() ? base_ : scaled(weightIn(volume_)); }
  [[nodiscard]] double largest() const { return uniform() ? base_ : scaled(largestWeight()); }
  [[nodiscard]] double largestWeight() const;

private:
  [[nodiscard]] Extent extentOf(const Diamond& diamond) const;
  [[nodiscard]] Extent extentOf(Int3 low, Int3 high) const;
  [[nodiscard]] bool regionMeets(const Extent& box) const;
  [[nodiscard]] bool regionHolds(const Extent& box) const;
  [[nodiscard]] double weightIn(const Extent& box) const;
  [[nodiscard]] double scaled(double weight) const;

  double base_;
  double most_ = unlimited;
  /// In voxel space.
  std::optional<Region> region_;
  std::optional<Frustum> frustum_;
  const Space* space_ = nullptr;
  Int3 last_{};
  /// How far a step along each of the volume's axes goes along the world's.
  std::array<Double3, 3> spans_{};
  Extent volume_{};
};

} // namespace isodiamond
