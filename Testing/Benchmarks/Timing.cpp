#include "Testing/Benchmarks/Timing.h"

#include "Testing/Benchmarks/Peers.h"

#include <vtkSMPTools.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace isodiamond::benchmark
{

double secondsOf(const std::function<void()>& work)
{
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double timeQuery(const Contender& contender, const Task& task)
{
  const Query query = contender.prepare(task);
  Mesh mesh;
  return secondsOf([&] { mesh = query(); });
}

double timeReading(vtkImageData& image)
{
  const auto* bytes = static_cast<const std::uint8_t*>(image.GetScalarPointer());
  const vtkIdType count = image.GetNumberOfPoints() * image.GetScalarSize();
  // The result is kept, so that the compiler cannot drop the loop.
  std::atomic<std::uint8_t> parity = 0;
  const auto read = [&](vtkIdType first, vtkIdType last)
  { parity ^= std::accumulate(bytes + first, bytes + last, std::uint8_t{0}, std::bit_xor<std::uint8_t>()); };
  return secondsOf([&] { vtkSMPTools::For(0, count, read); });
}

bool useBackend(const std::string& backend, int threads)
{
  if (!vtkSMPTools::SetBackend(backend.c_str()))
    return false;
  vtkSMPTools::Initialize(threads);
  return true;
}

std::string useFastestBackend(const Task& task)
{
  constexpr int rounds = 3;

  std::string fastest;
  double best = std::numeric_limits<double>::infinity();
  for (int round = 0; round < rounds; ++round)
    for (const char* backend : {"STDThread", "TBB"})
    {
      if (!useBackend(backend, task.threads))
        continue;
      const double seconds = timeQuery(task.interval ? twoClips : flyingEdges, task);
      if (seconds < best)
      {
        best = seconds;
        fastest = backend;
      }
    }
  if (fastest.empty())
    throw std::runtime_error(
        "This VTK has neither the STDThread nor the TBB backend, so threads cannot be equal.");
  useBackend(fastest, task.threads);
  return fastest;
}

} // namespace isodiamond::benchmark
