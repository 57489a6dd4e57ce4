#include "Core/Cleaning/SampleSet.h"

#include <numeric>

namespace isodiamond
{
namespace
{

using Run = SampleSet::Run;

/// The runs of a row that end after x.
std::span<const Run> runsFrom(std::span<const Run> row, int x)
{
  return {std::ranges::upper_bound(row, x, {}, &Run::end), row.end()};
}

} // namespace

SampleSet::SampleSet(const Window& bounds, const RowWriter& write, Job& job)
    : bounds_(bounds), starts_(rowIndexOf(bounds.last().y, bounds.last().z) + 2)
{
  constexpr std::int64_t rowsInTask = 1024;
  const std::int64_t rows = std::ssize(starts_) - 1;
  std::vector<std::vector<Run>> ofTasks((rows + rowsInTask - 1) / rowsInTask);
  const auto quiet = Job::Stage::quiet(job);
  job.forRanges(rows, rowsInTask,
                [&](std::int64_t begin, std::int64_t end)
                {
                  std::vector<Run>& runs = ofTasks[begin / rowsInTask];
                  for (std::int64_t index = begin; index < end; ++index)
                  {
                    const auto before = std::ssize(runs);
                    const Int3 first = bounds.at(index * bounds.box.size.x);
                    write(first.y, first.z, runs);
                    starts_[index + 1] = std::ssize(runs) - before;
                  }
                });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  runs_.reserve(starts_.back());
  for (std::vector<Run>& runs : ofTasks)
    std::ranges::copy(std::exchange(runs, {}), std::back_inserter(runs_));
}

SampleSet SampleSet::ofBits(const Window& bounds, const Bits& bits, const Window& own, const Window& held,
                            Job& job)
{
  const auto write = [&](int y, int z, std::vector<Run>& runs)
  {
    const int end = own.last().x + 1;
    if (!own.contains({own.first.x, y, z}))
      return;
    if (bits.empty())
      return runs.push_back({own.first.x, end});
    std::uint64_t open = 0;
    for (int x = own.first.x; x < end; x += Bits::windowBits)
    {
      const std::uint64_t word = bits.window(held.index({x, y, z}));
      forEachBit((word ^ (word << 1 | open)) & lowBits(std::min(Bits::windowBits, end - x)),
                 [&](int bit)
                 {
                   open ^= 1;
                   if (open != 0)
                     runs.push_back({x + bit, end});
                   else
                     runs.back().end = x + bit;
                 });
    }
  };
  return {bounds, write, job};
}

SampleSet SampleSet::ofRuns(const Window& bounds, std::vector<SampleRun> runs)
{
  const auto indexOf = [&](const SampleRun& run) { return bounds.index(run.first); };
  if (!std::ranges::is_sorted(runs, {}, indexOf))
    std::ranges::sort(runs, {}, indexOf);
  SampleSet set;
  set.bounds_ = bounds;
  set.starts_.resize(set.rowIndexOf(bounds.last().y, bounds.last().z) + 2);
  for (const auto& [first, length] : runs)
    if (std::int64_t& count = set.starts_[set.rowIndexOf(first.y, first.z) + 1];
        count > 0 && set.runs_.back().end >= first.x)
      set.runs_.back().end = std::max(set.runs_.back().end, first.x + length);
    else
    {
      set.runs_.push_back({first.x, first.x + length});
      ++count;
    }
  std::partial_sum(set.starts_.begin(), set.starts_.end(), set.starts_.begin());
  return set;
}

std::int64_t SampleSet::find(Int3 sample) const
{
  const std::span runs = runsFrom(row(sample.y, sample.z), sample.x);
  return !runs.empty() && runs[0].begin <= sample.x ? numberOf(runs[0]) : -1;
}

std::uint64_t SampleSet::word(Int3 first) const
{
  const Int3 last = bounds_.last();
  const Int3 nearest = highest(bounds_.first, lowest(first, last));
  const auto before = [&](int x) { return x - first.x >= 64 ? ~0ULL : lowBits(std::max(x - first.x, 0)); };
  std::uint64_t bits = 0;
  for (const Run& each : runsFrom(row(nearest.y, nearest.z), nearest.x))
  {
    if (each.begin >= first.x + 64)
      break;
    bits |= (each.end > last.x ? ~0ULL : before(each.end)) &
            ~(each.begin == bounds_.first.x ? 0 : before(each.begin));
  }
  return bits;
}

std::vector<SampleRun> SampleSet::list(const std::function<bool(std::int64_t)>& passes) const
{
  std::vector<SampleRun> runs;
  forEachRun(
      [&](const Run& each, int y, int z)
      {
        if (!passes || passes(numberOf(each)))
          runs.push_back({{each.begin, y, z}, each.end - each.begin});
      });
  return runs;
}

SampleSet SampleSet::combined(const SampleSet& other, unsigned truth, Job& job) const
{
  const auto write = [&](int y, int z, std::vector<Run>& runs)
  {
    const int end = bounds_.last().x + 1;
    // The number of ends of runs that have been passed is odd within a run.
    const auto next = [end](std::span<const Run> list, std::size_t passed) {
      return passed == 2 * list.size() ? end
             : passed % 2 == 0         ? list[passed / 2].begin
                                       : list[passed / 2].end;
    };
    const std::span mine = row(y, z);
    const std::span theirs = other.row(y, z);
    std::size_t a = 0;
    std::size_t b = 0;
    bool open = false;
    for (int x = bounds_.first.x; x < end; x = std::min(next(mine, a), next(theirs, b)))
    {
      a += int{next(mine, a) == x};
      b += int{next(theirs, b) == x};
      const bool member = ((truth >> (a % 2 + 2 * (b % 2))) & 1) != 0;
      if (member && !open)
        runs.push_back({x, end});
      else if (open && !member)
        runs.back().end = x;
      open = member;
    }
  };
  return {bounds_, write, job};
}

void toggle(Bits& bits, std::span<const SampleRun> runs, const Window& held)
{
  for (const auto& [first, length] : runs)
  {
    const Window part = Window{first, {{length, 1, 1}}}.within(held);
    for (std::int64_t index = held.index(part.first), left = part.count(); left > 0;)
    {
      const auto count = static_cast<int>(std::min(left, 32 - (index & 31)));
      bits.words()[index >> 6] ^= lowBits(count) << (index & 63);
      index += count;
      left -= count;
    }
  }
}

} // namespace isodiamond
