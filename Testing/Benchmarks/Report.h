#pragma once

#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Measurement.h"

#include <span>

namespace isodiamond::benchmark
{

/// The machine, the versions, and what the columns mean.
void printPreamble(const Arguments& arguments);

/// One job's contenders, a line each.
void printRows(const Measurement& measurement);

/// Every job's ratios beside their targets.
void printComparisons(std::span<const Measurement> measurements, int threads);

} // namespace isodiamond::benchmark
