// Meshes a band as tetrahedra: its part of the whole leaves, and the clamped leaves that are in it.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Patch/Band.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The set must meet clampedLeafCriterion(), and hold holeSeeds(). Fills the tetrahedra, the levels if
/// `withLevels`, and the points with their stencils and boundary: the lower surface's, the upper surface's,
/// and then samples.
Solid meshBand(const BandSource& band, const SplitSet& splits, bool doubles, bool withLevels, Job& job);

} // namespace isodiamond
