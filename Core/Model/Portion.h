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

/// Throws Failure for one that does not exist.
void checkPortion(Portion portion);

/// The stretches of all the portions have about as many of a numbered set's diamonds each.
Stretch stretchOf(Portion portion, const SplitSet& splits);

/// A closed set that has the same leaves as a numbered one in a stretch and beside it, and few elsewhere.
std::unique_ptr<SplitSet> cropped(const SplitSet& splits, const Stretch& stretch, Job& job);

/// Keeps the cells of a finished mesh whose first points are in the stretch. Without one, it cuts the plan's
/// portion by the mesh's own points.
template <class Mesh>
void keepPortion(Mesh& mesh, std::optional<Stretch> stretch, const Plan& plan, const Domain& domain,
                 const Space& space, Job& job);

} // namespace isodiamond
