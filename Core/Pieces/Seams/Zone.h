// Where the mesh of some subdomains may still be edited, and which of its triangles must wait for others.
#pragma once

#include "Core/Decimation/Decimate.h"
#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// Boxes are in fractional indices.
class Zone
{
public:
  /// In samples: triangles this near to another subdomain wait for it. Few that touch a seam reach further.
  static constexpr double depth = 48;

  /// For the joined meshes of two sets of subdomains. The second is empty for one that has just been meshed.
  Zone(const Subdomains& subdomains, std::span<const std::size_t> first, std::span<const std::size_t> second);

  [[nodiscard]] Bounds boxOf(std::span<const Double3> points) const;

  /// Whether a new triangle can meet none that is finished, and none of another subdomain.
  [[nodiscard]] bool admits(const Bounds& box) const;
  /// Whether a box comes within so many samples of another subdomain.
  [[nodiscard]] bool isNearOthers(const Bounds& box, double reach) const;
  /// Whether another subdomain has the edge between two samples.
  [[nodiscard]] bool isShared(Int3 from, Int3 to) const;
  /// The subdomain of the two sets that is nearest to the middle of a box.
  [[nodiscard]] std::size_t ownerOf(const Bounds& box) const;

private:
  const Subdomains& subdomains_;
  std::vector<std::size_t> members_;
  /// Of each set, the subdomains that are near the other set.
  std::array<std::vector<Bounds>, 2> facing_;
  bool joins_;
  /// The other subdomains that are near either set.
  std::vector<Bounds> others_;
};

} // namespace isodiamond
