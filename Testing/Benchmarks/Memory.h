#pragma once

#include "Testing/Benchmarks/Jobs.h"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace isodiamond::benchmark
{

/// How far the resident memory has risen at most since this was made. Pages of files are left out: they are
/// the program's code, which is loaded as it first runs. Needs Linux.
class PeakMemory
{
public:
  PeakMemory();
  [[nodiscard]] std::int64_t bytes() const;

private:
  std::int64_t before_;
};

/// Starts this program again, and returns what it prints.
std::string askFreshProcess(const std::string& arguments);

/// The first argument of the process that peakMemory starts. The others are for printPeakMemory.
inline constexpr std::string_view memoryFlag = "--print-peak-memory";

/// The most bytes that a job's contender holds beyond the volume, its preparation and its output included.
/// Measured in a fresh process, where no memory that earlier work has freed can hide any. Needs Linux.
std::int64_t peakMemory(const Job& job, std::size_t contender, const Task& task, const std::string& backend);

/// The work of that process.
void printPeakMemory(std::span<const std::string> arguments);

} // namespace isodiamond::benchmark
