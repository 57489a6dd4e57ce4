// The surface that a decimated mesh must stay near.
#pragma once

#include "Core/Decimation/AssignedPoints.h"
#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Selection/Tolerance.h"

#include <functional>

namespace isodiamond
{

/// Besides the points that `cover` lists, the mesh's own vertices are points of the reference.
struct DecimationReference
{
  /// In voxels.
  Tolerance tolerance;
  /// Gives each further point to a triangle that is within the tolerance of it. It may be empty.
  std::function<void(const CornerMesh&, AssignedPoints&, Job&)> cover;
  /// Whether a point in voxel space is proven within `reach` of the reference, given a guess at the unit
  /// normal there.
  std::function<bool(Double3 place, Double3 normal, double reach)> isNear;
  /// What the reference itself has used of the tolerance.
  double spent = 0;
};

/// The full surface, for the mesh of `patches`, whose set was selected at this tolerance. All must outlive
/// the result, and the surface must be unchanged until `cover` is called.
DecimationReference fullSurfaceReference(const Surface& surface, const VolumeSource& source,
                                         const FullVertices& vertices, const SplitSet& splits,
                                         const LeafPatches& patches, const Tolerance& tolerance);

/// The surface as it is now, without its caps.
DecimationReference meshReference(const Surface& surface, const Space& space, const Tolerance& tolerance);

/// A `cover` for that, with the middles of its edges and triangles.
void coverMiddles(const CornerMesh& mesh, AssignedPoints& assigned, Job& job);

} // namespace isodiamond
