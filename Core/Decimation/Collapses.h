// The passes of edge collapses and flips that decimate a mesh.
#pragma once

#include "Core/Decimation/Reference.h"
#include "Core/Decimation/VertexConstraints.h"

namespace isodiamond
{

/// Collapses edges, shortest first, and flips those of slivers, for as long as the mesh keeps its topology,
/// stays near the reference and does not intersect itself. `assigned` starts empty. `closed` is as for
/// Obstacles.
void collapseEdges(CornerMesh& mesh, const VertexConstraints& constraints,
                   const DecimationReference& reference, AssignedPoints& assigned, bool closed, Job& job);

/// The same for the points within caps and on the creases between them, which changes no shape.
void collapseInCaps(CornerMesh& mesh, const VertexConstraints& constraints, Job& job);

} // namespace isodiamond
