// A *pinch* is where valid cells, or dropped ones, touch only at an edge or a corner. Each sheet of a mesh
// through it gets its own points, a little apart, so the mesh stays a manifold if equal points are merged.
#pragma once

#include "Core/Mesh/Surface.h"
#include "Core/Patch/SurfaceSource.h"

namespace isodiamond
{

/// Whether a point with this stencil is at a pinch, and so has moved off the faces of the cells.
bool isAtPinch(const Stencil& stencil, const Coverage& coverage);

/// A *parting* is the direction in which a sheet's point moves off a pinch, each coordinate -1, 0 or 1. This
/// gives it on the finest edge from a to b, for the sheet in a valid `cell`. It is zero without a pinch.
Int3 partingOnEdge(Int3 a, Int3 b, Int3 cell, const Coverage& coverage);

/// Whether a point with this parting is the later of the two that separatePinches() leaves on the edge.
bool isTwin(Int3 a, Int3 b, Int3 parting, const Coverage& coverage);

/// As partingOnEdge(), for a cap's point at a sample. The cap lies between the two cells.
Int3 partingAtSample(Int3 sample, Int3 validCell, Int3 droppedCell, const Coverage& coverage);

/// The coordinates of a point that has moved by the pinch margin.
Double3 partedCoordinates(const Crossing& crossing, Int3 parting, const Space& space);

/// Duplicates each point on a pinched edge, and moves the two apart. The surface must have stencils.
void separatePinches(Surface& surface, const SurfaceSource& source, Job& job);

} // namespace isodiamond
