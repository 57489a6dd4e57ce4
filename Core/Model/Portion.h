// Sharing a model's mesh among processes that do not talk to each other.
#pragma once

#include "Core/Query/Query.h"

namespace isodiamond
{

/// A portion's part of space: the fractional indices along one axis from `low` up to, but without, `high`.
struct Stretch
{
  int axis;
  double low;
  double high;
};

/// Throws Failure for a portion that does not exist.
void checkPortion(Portion portion);

/// Each portion's stretch has about the same number of diamonds of `splits`, which must be numbered.
Stretch stretchOf(Portion portion, const SplitSet& splits);

/// A closed set with the leaves of `splits`, a numbered set, in and beside a stretch, and few elsewhere.
std::unique_ptr<SplitSet> cropped(const SplitSet& splits, const Stretch& stretch, Job& job);

/// Keeps the cells of a finished mesh whose first points are in the stretch. Without a stretch, it cuts the
/// plan's portion by the mesh's own points.
template <class Mesh>
void keepPortion(Mesh& mesh, std::optional<Stretch> stretch, const Plan& plan, const Domain& domain,
                 const Space& space, Job& job);

} // namespace isodiamond
