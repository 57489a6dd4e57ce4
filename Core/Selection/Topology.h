// Hierarchical critical points, after Gerstner and Pajarola, "Topology Preserving and Controlled Topology
// Simplifying Multiresolution Isosurface Extraction" (2000).
#pragma once

#include "Core/Options/Simplification.h"
#include "Core/Patch/VolumeSource.h"

#include <vector>

namespace isodiamond
{

/// Whether splitting a diamond changes the topology, given that its centre is on another side than both ends
/// of its spine. It does unless the ring's vertices on the centre's side, a bit for each, form exactly one
/// arc. The sides are taken at the isovalue: at the centre's value, as published, they miss some points.
constexpr bool isCriticalRing(unsigned onCentresSide, int ringSize)
{
  const unsigned before = onCentresSide << 1 | onCentresSide >> (ringSize - 1);
  return std::popcount(onCentresSide & ~before) != 1;
}

/// A diamond's vertex, mirrored where the held samples end; an end of the spine replaces a missing vertex. A
/// critical diamond on a seam is then found critical in at least one of its subdomains.
Int3 mirroredVertex(const Diamond& diamond, const DiamondShape& shape, int vertex, const Coverage& coverage);

/// Whether the centre and both ends of the spine are valid samples.
bool hasSpine(const Diamond& diamond, const DiamondShape& shape, const Coverage& coverage);

/// A mesh with all of these split has the topology of the full surface. Each list is in a fixed order.
struct CriticalDiamonds
{
  CriticalDiamonds() = default;
  CriticalDiamonds(const VolumeSource& source, Job& job);

  std::vector<Diamond> critical;
  /// The diamonds whose ring decides nothing, since they touch a cube that is not whole.
  std::vector<Diamond> undecided;
};

/// One point for each critical diamond, in their order.
std::vector<CriticalPoint> describeCriticalPoints(const VolumeSource& source,
                                                  const CriticalDiamonds& diamonds,
                                                  SimplificationWeight weight, double fieldRange, Job& job);

/// The diamonds whose splits keep the topology, less the ones that weigh too little.
std::vector<Diamond> topologySeeds(const VolumeSource& source, const CriticalDiamonds& diamonds,
                                   const TopologyOptions& options, double fieldRange, Job& job);

} // namespace isodiamond
