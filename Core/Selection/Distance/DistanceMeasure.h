// DistanceCriterion as a slower Measure: a distance, in voxels, that each leaf is proven to meet.
#pragma once

#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/Rule.h"

namespace isodiamond
{

class DistanceMeasure
{
public:
  /// `placed` gives the mesh's vertices, which are within `moved` of those of `source`.
  DistanceMeasure(const VolumeSource& source, const FullVertices& vertices, const SurfaceSource& placed,
                  double moved)
      : source_(&source), vertices_(&vertices), placed_(&placed), moved_(moved)
  {
  }

  ChildErrors operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const;

private:
  class OfDiamond;

  const VolumeSource* source_;
  const FullVertices* vertices_;
  const SurfaceSource* placed_;
  double moved_;
};

} // namespace isodiamond
