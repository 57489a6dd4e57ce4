#pragma once

#include "Core/Options/Simplification.h"
#include "Core/Selection/Topology.h"

namespace isodiamond
{

/// What each of the critical diamonds is, in their order.
std::vector<CriticalPoint> describeCriticalPoints(const VolumeSource& source,
                                                  const CriticalDiamonds& diamonds,
                                                  SimplificationWeight weight, double fieldRange, Job& job);

/// The diamonds whose splits keep the topology, less the ones that weigh too little.
std::vector<Diamond> topologySeeds(const VolumeSource& source, const CriticalDiamonds& diamonds,
                                   const TopologyOptions& options, double fieldRange, Job& job);

} // namespace isodiamond
