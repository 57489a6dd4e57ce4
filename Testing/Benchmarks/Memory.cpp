#include "Testing/Benchmarks/Memory.h"

#include "Testing/Benchmarks/Timing.h"

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

/// One of the sizes that the kernel reports for this process.
std::int64_t statusBytes(const std::string& field)
{
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);)
    if (line.starts_with(field + ':'))
      return 1024 * std::stoll(line.substr(field.size() + 1));
  throw std::runtime_error("/proc/self/status has no " + field + '.');
}

void resetPeak()
{
  std::ofstream control("/proc/self/clear_refs");
  if (!(control << "5" << std::flush))
    throw std::runtime_error("Cannot reset the peak memory through /proc/self/clear_refs.");
}

} // namespace

std::string askFreshProcess(const std::string& arguments)
{
  // Not /proc/self, which would be the shell.
  const std::string command = "/proc/" + std::to_string(getpid()) + "/exe " + arguments;
  std::FILE* output = popen(command.c_str(), "r"); // NOLINT(*-command-processor): our own arguments
  if (output == nullptr)
    throw std::runtime_error("Cannot start a process to measure memory.");
  std::string text;
  for (int c = std::fgetc(output); c != EOF; c = std::fgetc(output))
    text += static_cast<char>(c);
  if (pclose(output) != 0)
    throw std::runtime_error("The process that measures memory failed; --quick does without it.");
  return text;
}

PeakMemory::PeakMemory()
{
  malloc_trim(0);
  resetPeak();
  before_ = statusBytes("VmRSS") - statusBytes("RssFile");
}

std::int64_t PeakMemory::bytes() const
{
  return statusBytes("VmHWM") - statusBytes("RssFile") - before_;
}

std::int64_t peakMemory(const Job& job, std::size_t contender, const Task& task, const std::string& backend)
{
  std::ostringstream arguments;
  arguments << memoryFlag << ' ' << job.name << ' ' << contender << ' ' << backend << ' ' << task.threads
            << ' ' << task.triangles << ' ' << std::hexfloat << task.options.fieldTolerance;
  return std::stoll(askFreshProcess(arguments.str()));
}

void printPeakMemory(std::span<const std::string> arguments)
{
  // glibc's own starting value. Left alone, it rises as the file's buffers are freed, and then freed arrays
  // stay resident.
  constexpr int mmapThreshold = 128 * 1024;
  mallopt(M_MMAP_THRESHOLD, mmapThreshold);

  if (arguments.size() != 6)
    throw std::invalid_argument(std::string(memoryFlag) + " is for the benchmark's own use.");
  const auto job = std::ranges::find(allJobs(), arguments[0], &Job::name);
  if (job == allJobs().end())
    throw std::invalid_argument("There is no job " + arguments[0] + '.');
  const Contender& contender = *job->contenders().at(std::stoul(arguments[1]));
  Task task = job->load(std::stoi(arguments[3]));
  if (task.image == nullptr)
    throw std::runtime_error("The volume " + job->input.scan + " is missing.");
  task.triangles = std::stoll(arguments[4]);
  task.options.fieldTolerance = std::stod(arguments[5]);
  useBackend(arguments[2], task.threads);

  const PeakMemory peak;
  const Mesh mesh = contender.prepare(task)();
  std::cout << peak.bytes() << '\n';
}

} // namespace isodiamond::benchmark
