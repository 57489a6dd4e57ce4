// The space around the face that two subdomains share, in which their meshes may be edited together.
#pragma once

#include "Core/Lattice/Domain.h"

#include <optional>
#include <vector>

namespace isodiamond
{

/// A zone is convex, and no two overlap: each ends halfway to the next seam, and slopes to the edges of the
/// face that are in no wall.
class SeamZone
{
public:
  /// All of space.
  SeamZone() = default;

  /// Nothing unless the subdomains share a face, with `lower` below it.
  static std::optional<SeamZone> between(const Domain& lower, const Domain& upper);

  /// A bit for each of its bounding planes that a sample is beyond. There are fewer than 15.
  [[nodiscard]] unsigned planesPassedBy(Int3 sample) const;

private:
  /// The samples with dot(normal, sample) >= least are on the inner side.
  struct Plane
  {
    Int3 normal;
    int least;
  };

  std::vector<Plane> planes_;
};

} // namespace isodiamond
