#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Measurement.h"
#include "Testing/Benchmarks/Memory.h"
#include "Testing/Benchmarks/Report.h"
#include "Testing/Support/Scan.h"

#include <cstdlib>
#include <exception>
#include <filesystem>
#include <iostream>

namespace isodiamond::benchmark
{
namespace
{

void runJobs(const Arguments& arguments)
{
  if (!std::filesystem::is_directory(dataDirectory()))
  {
    std::cout << "All jobs are skipped: there is no folder " << dataDirectory()
              << ". Set ISODIAMOND_DATA_DIR to the volumes that docs/benchmark.md lists.\n";
    return;
  }
  printPreamble(arguments);
  std::vector<Measurement> measurements;
  for (const Job* job : arguments.jobs)
  {
    if (const std::optional<Measurement> measurement = measure(*job, arguments))
    {
      printRows(*measurement);
      measurements.push_back(*measurement);
    }
    else
      std::cout << '\n'
                << job->name << ": skipped, " << dataDirectory() << " has no " << job->input.scan
                << ".nrrd\n";
  }
  if (!measurements.empty())
    printComparisons(measurements, arguments.threads);
  for (const Study* study : arguments.studies)
    study->run(*study, arguments);
}

void run(std::span<const std::string> words)
{
  if (!words.empty() && words.front() == memoryFlag)
    printPeakMemory(words.subspan(1));
  else if (!words.empty() && words.front() == largeFlag)
    printLargeRun(words.subspan(1));
  else if (const Arguments arguments = parseArguments(words); arguments.help)
    std::cout << usage();
  else
    runJobs(arguments);
}

} // namespace
} // namespace isodiamond::benchmark

int main(int argc, char** argv)
{
  try
  {
    isodiamond::benchmark::run(std::vector<std::string>(argv + 1, argv + argc));
    return EXIT_SUCCESS;
  }
  catch (const std::exception& error)
  {
    std::cerr << "benchmark: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
}
