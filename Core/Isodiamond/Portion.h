// Sharing a model's mesh among processes that do not talk to each other.
#pragma once

#include "Core/Meshing/Query.h"

namespace isodiamond
{

/// A portion's part of space: the fractional indices along one axis from `low` up to, but without, `high`.
struct Slab
{
  int axis;
  double low;
  double high;
};

/// Throws Failure for one that does not exist.
void checkPortion(Portion portion);

/// The slabs of all the portions have about as many of a numbered set's diamonds each.
Slab slabOf(Portion portion, const SplitSet& splits);

/// A closed set that has the same leaves as a numbered one in a slab and beside it, and few elsewhere.
std::unique_ptr<SplitSet> cropped(const SplitSet& splits, const Slab& slab, Job& job);

/// Keeps the cells of a finished mesh whose first points are in the slab. Without one, it cuts the plan's
/// portion by the mesh's own points.
template <class Mesh>
void keepPortion(Mesh& mesh, std::optional<Slab> slab, const Plan& plan, const Domain& domain,
                 const Space& space, Job& job);

} // namespace isodiamond
