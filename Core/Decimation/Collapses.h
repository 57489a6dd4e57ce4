#pragma once

#include "Core/Decimation/Confines.h"
#include "Core/Decimation/Reference.h"

namespace isodiamond
{

/// Collapses edges, shortest first, and flips those of slivers, for as long as the mesh keeps its topology,
/// stays near the reference and does not touch itself. `covers` starts empty. `closed` is as for Obstacles.
void collapseEdges(CornerMesh& mesh, const Confines& confines, const DecimationReference& reference,
                   Covers& covers, bool closed, Job& job);

/// The same for the points within caps and on the creases between them, which changes no shape.
void collapseInCaps(CornerMesh& mesh, const Confines& confines, Job& job);

} // namespace isodiamond
