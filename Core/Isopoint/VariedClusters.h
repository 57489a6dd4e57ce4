// Finds the clusters over which a carried array varies too much for one vertex to stand for them.
#pragma once

#include "Core/Field/Field.h"
#include "Core/Isopoint/Brick.h"
#include "Core/Selection/Distance/ArrayTolerance.h"

namespace isodiamond::isopoint
{

/// For each cluster, whether a component differs by more than it may between two of the nodes in it, its own
/// included. A value that is not finite differs from all that are.
std::vector<std::uint8_t> variedClusters(const Tree& tree, const Field& field,
                                         const ArrayTolerance& tolerance);

} // namespace isodiamond::isopoint
