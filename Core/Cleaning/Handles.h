// Removes the small handles of a solid, by closing tunnels and cutting bridges.
#pragma once

#include "Core/Cleaning/Adjacency.h"
#include "Core/Cleaning/SampleSet.h"

namespace isodiamond
{

/// Of the inside samples, and of the others.
using Adjacencies = std::array<Adjacency, 2>;

/// Moves groups of fewer than `minimumSize` movable samples to the other side, where that lowers the genus
/// and keeps the connected components of both sides. Returns by how much the genus has fallen. No sample at
/// the bounds may be inside or movable.
std::int64_t removeHandles(SampleSet& inside, const SampleSet& movable, Adjacencies adjacencies,
                           std::int64_t minimumSize, Job& job);

} // namespace isodiamond
