// Proves the Hausdorff distance between the mesh and the full surface, one leaf at a time.
#pragma once

#include "Core/Selection/Distance/ArrayTolerance.h"
#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/Rule.h"

namespace isodiamond
{

/// A leaf with a patch is proven by PatchFit, with Covering if it has strays, or else as a Sheet. A leaf
/// without one needs Supports for any surface that it hides. The Hausdorff distance of a mesh is at most the
/// largest error of its leaves. Distances are in voxels.
class DistanceMeasure
{
public:
  /// `placed` gives the mesh's vertices: those of `source`, which must be on the full surface, or those
  /// rounded.
  DistanceMeasure(const VolumeSource& source, const FullVertices& vertices, const SurfaceSource& placed,
                  ArrayTolerance arrays = {});

  /// As a Measure. A broken leaf that holds surface has the unbounded error, and so may a whole one.
  ChildErrors operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const;

  /// As a Criterion, and quicker: the children with a leaf that is over the tolerance or fails the arrays.
  /// Where the tolerance is constant it also tries Handover, and so passes a few more leaves.
  [[nodiscard]] unsigned failing(const Diamond& diamond, const DiamondShape& shape, Leaves leaves,
                                 const Tolerance& tolerances) const;

  /// The children with a leaf that fails the arrays, given the errors that were measured.
  [[nodiscard]] unsigned failingArrays(const Diamond& diamond, const DiamondShape& shape, Leaves leaves,
                                       const ChildErrors& errors) const;

private:
  class OfDiamond;

  const VolumeSource* source_;
  const FullVertices* vertices_;
  const SurfaceSource* placed_;
  ArrayTolerance arrays_;
};

} // namespace isodiamond
