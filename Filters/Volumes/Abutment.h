// Which separate blocks of a composite are the parts of one volume.
#pragma once

#include "Filters/Volumes/Members.h"

namespace vtkIsodiamond
{

/// Merges groups of members that abut on one lattice and agree on their shared samples. Members that overlap
/// never join one group, so each time step of a volume in blocks stays a separate volume. Without
/// `acrossRanks`, only members on the same rank are merged. `fields` has one entry for each of this rank's
/// blocks. All ranks must call it.
void MergeAbutting(isodiamond::GridGroups& grouping, std::span<const Member> members,
                   std::span<const std::optional<Field>> fields, bool acrossRanks, const Collectives& ranks);

} // namespace vtkIsodiamond
