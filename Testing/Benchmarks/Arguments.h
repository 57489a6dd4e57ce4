#pragma once

#include "Testing/Benchmarks/Jobs.h"

#include <span>
#include <string>
#include <vector>

namespace isodiamond::benchmark
{

struct Arguments
{
  std::vector<const Job*> jobs;
  int threads = targetThreads;
  int runs = 7;
  /// Leaves out the meshes' quality and the peak memory.
  bool quick = false;
  bool help = false;
};

/// Throws std::invalid_argument, naming the mistake.
Arguments parseArguments(std::span<const std::string> words);

std::string usage();

} // namespace isodiamond::benchmark
