// Refines a query's goals worst first, as far as its budget allows.
#pragma once

#include "Core/Query/Query.h"

namespace isodiamond
{

/// `selected` is the share of the progress that selection takes.
template <class Mesh>
Mesh meshWithinBudget(Query<Mesh>& query, std::vector<Goal> goals, const Deadline& deadline, double selected,
                      Job& job);

} // namespace isodiamond
