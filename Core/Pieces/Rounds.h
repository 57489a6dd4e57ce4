// Selection in the parts of a volume.
#pragma once

#include "Core/Pieces/Subdomains.h"
#include "Core/Selection/Goal.h"

namespace isodiamond
{

/// The goals of one part. All parts have as many.
struct SubdomainGoals
{
  /// What they refer to, besides the part's tables.
  std::shared_ptr<const void> basis;
  std::vector<Goal> goals;
};

/// Adds to the closed sets of each part of this process, which may be none yet, what the goals want, and what
/// keeps every cube that crosses a seam split. The parts tell each other of the diamonds that they share, in
/// rounds, until none has news. There is one smallest such outcome, so the order does not matter.
///
/// All processes call it. `goalsOf` is called each time that a part is taken up. The sets end up numbered.
void selectInRounds(Subdomains& subdomains, std::vector<Selection>& selections,
                    const std::function<SubdomainGoals(std::size_t, Job&)>& goalsOf, Collectives& collectives,
                    Job& job);

} // namespace isodiamond
