#pragma once

#include "Testing/Benchmarks/Jobs.h"
#include "Testing/Benchmarks/Studies.h"

#include <span>
#include <string>
#include <vector>

namespace isodiamond::benchmark
{

struct Arguments
{
  std::vector<const Job*> jobs;
  std::vector<const Study*> studies;
  int threads = targetThreads;
  int runs = 7;
  /// Leaves out the meshes' quality, the peak memory, and the fronts of the large volumes.
  bool quick = false;
  bool help = false;
};

/// Throws std::invalid_argument, naming the mistake.
Arguments parseArguments(std::span<const std::string> words);

std::string usage();

} // namespace isodiamond::benchmark
