// Refuses a query that will not fit in memory, with its size and what to change.
#pragma once

#include "Core/Query/Forecast/Forecast.h"

namespace isodiamond
{

/// Throws Failure if the query will not fit. Otherwise it gives the job advice, should memory run out.
void checkMemory(Tables& tables, const Workload& workload, Job& job);

/// What to change, where nothing is known of the sizes.
std::string adviceFor(const Workload& workload);

struct Shortage
{
  Forecast::Estimate estimate;
  Room room;
  /// Whether the query is known to fit without its smallest components.
  bool specks = false;
  /// Whether the estimate leaves out slabs that have not been read.
  bool partial = false;
};

Failure refusalOf(const Shortage& shortage, const Workload& workload);

} // namespace isodiamond
