#pragma once

#include "Testing/Benchmarks/Contender.h"

namespace isodiamond::benchmark
{

/// The share of a query's time on one thread that is outside oneTBB's parallel loops, which no number of
/// cores can shorten. It is found by sampling.
double serialShareOf(const Contender& contender, Task task);

} // namespace isodiamond::benchmark
