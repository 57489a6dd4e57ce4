#include "Core/Mesh/WideCells.h"

#include "Core/Support/Job.h"

#include <array>
#include <cstring>

namespace isodiamond
{
namespace
{

/// Widens the indices from `begin` to `end`, the last ones first, since each overwrites later ones.
void widen(std::int64_t* indices, std::int64_t begin, std::int64_t end)
{
  std::array<std::int32_t, 1024> batch; // NOLINT(*-member-init): written before read
  while (end > begin)
  {
    const std::int64_t count = std::min(end - begin, std::ssize(batch));
    end -= count;
    std::memcpy(batch.data(), reinterpret_cast<const char*>(indices) + end * sizeof batch[0],
                count * sizeof batch[0]);
    std::copy_n(batch.begin(), count, indices + end);
  }
}

} // namespace

Result<WideCells> widenCells(Buffer<std::int32_t> connectivity, int corners, int threads)
{
  const auto work = [&](Job& job)
  {
    WideCells cells{Buffer<std::int64_t>(connectivity.size() / corners + 1),
                    connectivity.enlarged<std::int64_t>()};
    std::int64_t* indices = cells.connectivity.data();
    // The upper half of the remaining indices lands beyond them all, so threads can share that half.
    std::int64_t left = std::ssize(cells.connectivity);
    for (; left > 2 * Job::lightGrain; left -= left / 2)
      job.forRanges(left / 2, Job::lightGrain,
                    [&, first = left - left / 2](std::int64_t begin, std::int64_t end)
                    { widen(indices, first + begin, first + end); });
    widen(indices, 0, left);
    job.forRanges(std::ssize(cells.offsets), Job::lightGrain,
                  [corners, offsets = cells.offsets.data()](std::int64_t begin, std::int64_t end)
                  {
                    for (std::int64_t cell = begin; cell < end; ++cell)
                      offsets[cell] = corners * cell;
                  });
    return cells;
  };
  return Job::run<WideCells>({threads, {}}, work);
}

} // namespace isodiamond
