// Which separate blocks of a composite are the parts of one volume.
#pragma once

#include "Filters/Volumes/Members.h"

namespace vtkIsodiamond
{

/// Merges the groups of members that abut on one lattice, and agree on the samples that they share. Members
/// that overlap never come into one group, so each time step of a volume in blocks is a volume of its own.
/// Without `acrossRanks`, only the members of one rank are merged. `fields` are those of this rank's blocks.
/// All ranks must call it.
void MergeAbutting(isodiamond::GridGroups& grouping, std::span<const Member> members,
                   std::span<const std::optional<Field>> fields, bool acrossRanks, const Collectives& ranks);

} // namespace vtkIsodiamond
