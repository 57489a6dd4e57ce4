// What meshes of tetrahedra ask of their leaves, beyond what their surfaces do.
#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Patch/Band.h"
#include "Core/Selection/Rule.h"

#include <vector>

namespace isodiamond
{

/// Where the coarse field must be within a tolerance.
struct FieldDemand
{
  const FieldErrors* errors;
  /// A tetrahedron is exempt unless its range meets one of these, which are in rising order.
  std::vector<LevelRange> levels;
  Tolerance tolerance;
};

/// Splits each leaf that reaches past a wall unless, clamped to the box, it lies on one side of each surface,
/// and meets the demand, if there is one, where it is in the band. Leaves in cubes with dropped cells are
/// left to seeds.
Criterion clampedLeafCriterion(const Coverage& coverage, Band band, std::optional<FieldDemand> demand);
Rule clampedLeafRule(const Coverage& coverage, Band band, const std::optional<FieldDemand>& demand);

/// On uneven axes a coarse edge bends, and its crossings are off the straight line between its ends. This
/// splits each leaf in which that would invert a piece.
Criterion positivePieceCriterion(BandSource band);

/// Splits the leaves in and around the band down to the finest level.
Criterion finestCriterion(const FieldErrors& errors, const Domain& domain, LevelRange band);

/// Splits the leaves with a vertex in the band where the tolerance is Tolerance::finest.
Rule fillingRule(BandSource band, const Tolerance& tolerance);

} // namespace isodiamond
