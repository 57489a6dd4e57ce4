// Removes the terraces of a mask or of thick slices. As in Lempitsky, "Surface Extraction from Binary Volumes
// with Higher-Order Smoothness" (2010), second differences are minimised while each sample keeps its side.
// The unknowns here are the crossings, not a field around them, so the cost does not depend on the number of
// labels.
#pragma once

#include "Core/Smoothing/CrossingNet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// For crossings in the voxels' faces: moves them out by what a surface through them cuts off the
/// voxels' edges and corners.
void restoreVoxelVolumes(CrossingNet& net, Job& job);

void smooth(CrossingNet& net, const Space& space, Job& job);

} // namespace isodiamond
