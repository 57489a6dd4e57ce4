#include "Core/Mesh/WideCells.h"

#include "Core/Support/Job.h"

#include <cstring>

namespace isodiamond
{
namespace
{

/// Widens the indices from `begin` to `end`, which must be at most twice `begin`, so that none is
/// overwritten.
void widen(std::int64_t* indices, std::int64_t begin, std::int64_t end)
{
  const char* __restrict narrow = reinterpret_cast<const char*>(indices) + begin * sizeof(std::int32_t);
  std::int64_t* __restrict wide = indices + begin;
  for (std::int64_t i = 0; i < end - begin; ++i)
  {
    // No index is negative, and zeros are quicker to add than a sign.
    std::uint32_t index = 0;
    std::memcpy(&index, narrow + i * sizeof index, sizeof index);
    wide[i] = index;
  }
}

} // namespace

Result<WideCells> widenCells(Buffer<std::int32_t> connectivity, int corners, bool offsets, int threads)
{
  const auto work = [&](Job& job)
  {
    WideCells cells{Buffer<std::int64_t>(offsets ? connectivity.size() / corners + 1 : 0),
                    connectivity.enlarged<std::int64_t>()};
    std::int64_t* indices = cells.connectivity.data();
    // The upper half of the remaining indices lands beyond them all, so threads can share that half.
    std::int64_t left = std::ssize(cells.connectivity);
    for (; left > 1; left -= left / 2)
      job.forRanges(left / 2, Job::lightGrain,
                    [&, first = left - left / 2](std::int64_t begin, std::int64_t end)
                    { widen(indices, first + begin, first + end); });
    if (left == 1)
    {
      std::int32_t first = 0;
      std::memcpy(&first, indices, sizeof first);
      indices[0] = first;
    }
    job.forRanges(std::ssize(cells.offsets), Job::lightGrain,
                  [corners, starts = cells.offsets.data()](std::int64_t begin, std::int64_t end)
                  {
                    for (std::int64_t cell = begin; cell < end; ++cell)
                      starts[cell] = corners * cell;
                  });
    return cells;
  };
  return Job::run<WideCells>({threads, {}}, work);
}

} // namespace isodiamond
