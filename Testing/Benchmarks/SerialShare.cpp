#include "Testing/Benchmarks/SerialShare.h"

#include <pthread.h>
#include <tbb/task.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

namespace isodiamond::benchmark
{
namespace
{

/// Outside a loop, and in one.
std::array<std::atomic<int>, 2> sampleCounts;

void countSample(int /*signal*/)
{
  ++sampleCounts[int{tbb::task::current_context() != nullptr}];
}

} // namespace

double serialShareOf(const Contender& contender, Task task)
{
  constexpr int leastSamples = 3000;
  constexpr std::chrono::microseconds interval(100);

  task.threads = 1;
  sampleCounts[0] = sampleCounts[1] = 0;
  std::signal(SIGUSR1, countSample);
  while (sampleCounts[0] + sampleCounts[1] < leastSamples)
  {
    const Query query = contender.prepare(task);
    Mesh mesh;
    const std::jthread sampler(
        [interval, worker = pthread_self()](const std::stop_token& stop)
        {
          for (std::this_thread::sleep_for(interval); !stop.stop_requested();
               std::this_thread::sleep_for(interval))
            pthread_kill(worker, SIGUSR1);
        });
    mesh = query();
  }
  return static_cast<double>(sampleCounts[0]) / (sampleCounts[0] + sampleCounts[1]);
}

} // namespace isodiamond::benchmark
