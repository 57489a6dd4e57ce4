// The criterion that bounds the Hausdorff distance between the mesh and the full surface.
#pragma once

#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/Leaves.h"
#include "Core/Selection/Tolerance.h"

namespace isodiamond
{

/// Splits each leaf unless the full surface's vertices in it are near its patch, and the patch's probes (see
/// Polygon) are near the full surface. A leaf without a patch may lean on its ancestors' mesh vertices, which
/// stay in the mesh. The source must place its vertices on the surface.
class DistanceCriterion
{
public:
  /// The tolerance is in voxels.
  DistanceCriterion(const VolumeSource& source, const FullVertices& vertices, const Tolerance& tolerance)
      : source_(&source), vertices_(&vertices), tolerance_(tolerance)
  {
  }

  unsigned operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const;

private:
  const VolumeSource* source_;
  const FullVertices* vertices_;
  Tolerance tolerance_;
};

} // namespace isodiamond
