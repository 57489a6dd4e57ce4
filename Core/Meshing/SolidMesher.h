#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Patch/Band.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The band's part of the whole leaves, and the clamped leaves that are in it. The set must meet
/// clampedLeafCriterion(), and hold the seeds of the band's holes. The points are those of the lower surface,
/// those of the upper one, and then samples. It fills the points, their stencils and their boundary, the
/// tetrahedra, and the levels if `withLevels`.
Solid meshBand(const BandSource& band, const SplitSet& splits, bool doubles, bool withLevels, Job& job);

} // namespace isodiamond
