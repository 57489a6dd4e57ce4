// Where valid cells, or dropped ones, touch only at an edge or a corner, the data has a *pinch*. Several
// sheets of a mesh pass through it. Each gets points of its own, a little apart, so that the mesh is still a
// manifold after a reader has merged the points that coincide.
#pragma once

#include "Core/Mesh/Surface.h"
#include "Core/Patch/SurfaceSource.h"

namespace isodiamond
{

/// Which way a point on the finest edge from a to b moves, for the sheet in a valid cell at that edge. Each
/// coordinate is -1, 0 or 1. All are 0 unless the edge is pinched.
Int3 partingOnEdge(Int3 a, Int3 b, Int3 cell, const Coverage& coverage);

/// Whether a point that moves that way is the later of the two that separatePinches() leaves on the edge.
bool isTwin(Int3 a, Int3 b, Int3 parting, const Coverage& coverage);

/// As partingOnEdge(), for a cap's point at a sample. The cap lies between the two cells.
Int3 partingAtSample(Int3 sample, Int3 validCell, Int3 droppedCell, const Coverage& coverage);

/// The points of a capped surface that have moved. No edit may touch their triangles: those are not quite in
/// their caps' planes, and an edit within a cap is taken to change no shape. The surface must have stencils.
std::vector<std::int32_t> pinchedCapPoints(const Surface& surface, const Coverage& coverage);

/// The coordinates of a point that has moved by the pinch margin.
Double3 partedCoordinates(const Crossing& place, Int3 parting, const Space& space);

/// Doubles and parts each point on a pinched edge. The surface must have stencils.
void separatePinches(Surface& surface, const SurfaceSource& source, Job& job);

} // namespace isodiamond
