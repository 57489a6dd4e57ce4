// Selection in the subdomains of a volume.
#pragma once

#include "Core/Pieces/Subdomains.h"
#include "Core/Selection/Goal.h"

namespace isodiamond
{

/// The goals of one subdomain. All subdomains have as many.
struct SubdomainGoals
{
  /// Keeps alive what the goals refer to, besides the subdomain's tables.
  std::shared_ptr<const void> basis;
  std::vector<Goal> goals;
};

/// Adds to the closed sets of each subdomain of this process, which may be none yet, what the goals want, and
/// what keeps every cube that crosses a seam split. The subdomains tell each other of the diamonds that they
/// share, in rounds, until none has news. There is one smallest such outcome, so the order does not matter.
///
/// All processes call it. `goalsOf` is called on each visit to a subdomain. The sets end up numbered.
void selectInRounds(Subdomains& subdomains, std::vector<Selection>& selections,
                    const std::function<SubdomainGoals(std::size_t, Job&)>& goalsOf, Collectives& collectives,
                    Job& job);

} // namespace isodiamond
