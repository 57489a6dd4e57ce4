// How the processes of a team that run on one machine share its cores.
#pragma once

#include "Core/Pieces/Collectives.h"

namespace isodiamond
{

/// Where a process may run.
struct Affinity
{
  std::string host;
  /// By the system's numbers.
  std::vector<int> cores;
};

Affinity affinityOfThisProcess();

/// The number of threads for one of the processes, at least 1. Each core counts in equal shares for all the
/// processes that may run on it, so a process that is bound to cores of its own gets them all.
int shareOfCores(std::span<const Affinity> processes, int rank);

/// The threads for this process: `asked`, or for 0 its share of the cores. All processes must call it.
int threadsFor(int asked, const Collectives& collectives);

} // namespace isodiamond
