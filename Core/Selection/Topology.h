// Hierarchical critical points, after Gerstner and Pajarola, "Topology Preserving and Controlled Topology
// Simplifying Multiresolution Isosurface Extraction" (2000), but with the ring's signs taken at the isovalue
// and not at the centre's value, which misses some.
#pragma once

#include "Core/Patch/VolumeSource.h"

#include <vector>

namespace isodiamond
{

/// Given that both ends of a diamond's spine are on one side and its centre is on the other: whether
/// splitting it changes the topology. It does unless the ring's vertices on the centre's side, a bit for each
/// in their order, form exactly one arc.
constexpr bool isCriticalRing(unsigned onCentresSide, int ringSize)
{
  const unsigned before = onCentresSide << 1 | onCentresSide >> (ringSize - 1);
  return std::popcount(onCentresSide & ~before) != 1;
}

/// A vertex of a diamond, mirrored where the held samples end. In place of a missing one comes an end of the
/// spine. A diamond on a seam that is critical is so on at least one side, with the other mirrored.
Int3 mirroredVertex(const Diamond& diamond, const DiamondShape& shape, int vertex, const Coverage& coverage);

/// Whether the centre and both ends of the spine are valid samples.
bool hasSpine(const Diamond& diamond, const DiamondShape& shape, const Coverage& coverage);

/// A mesh with all of these split has the topology of the full surface. Each list is in a fixed order.
struct CriticalDiamonds
{
  CriticalDiamonds(const VolumeSource& source, Job& job);

  std::vector<Diamond> critical;
  /// Those whose ring says nothing, since they touch a cube that is not whole.
  std::vector<Diamond> undecided;
};

} // namespace isodiamond
