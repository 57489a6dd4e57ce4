// Diamonds that must be split whatever the tolerance.
#pragma once

#include "Core/Patch/Band.h"
#include "Core/Selection/Simplification.h"
#include "Core/Selection/Topology.h"

#include <vector>

namespace isodiamond
{

/// What each of the critical diamonds is, in their order.
std::vector<CriticalPoint> describeCriticalPoints(const VolumeSource& source,
                                                  const CriticalDiamonds& diamonds,
                                                  SimplificationWeight weight, double fieldRange, Job& job);

/// Those that keep the topology, less the ones that weigh too little.
std::vector<Diamond> topologySeeds(const VolumeSource& source, const CriticalDiamonds& diamonds,
                                   const TopologyOptions& options, double fieldRange, Job& job);

/// Those that leave no inside sample in a broken leaf, so that each cap is made of faces of whole leaves.
std::vector<Diamond> capSeeds(const VolumeSource& source, Job& job);

/// Those that leave no sample of the band in a leaf whose cube has a dropped cell.
std::vector<Diamond> holeSeeds(const Coverage& coverage, const Band& band, Job& job);

/// Those that leave no leaf in a cube that crosses a seam.
std::vector<Diamond> seamSeeds(const Domain& domain, Job& job);

} // namespace isodiamond
