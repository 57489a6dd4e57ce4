// A set of samples, stored as runs along x, so that its memory follows the area of its surface.
#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Support/Bits.h"
#include "Core/Support/Job.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// Consecutive samples of any row.
struct SampleRun
{
  Int3 first;
  std::int32_t length;
};

class SampleSet
{
public:
  /// From `begin` to before `end`.
  struct Run
  {
    std::int32_t begin;
    std::int32_t end;
  };

  SampleSet() = default;

  /// The set bits among the `own` samples, of an array with a bit for each `held` sample. An empty array
  /// stands for all samples. `bounds` must contain `own`.
  static SampleSet ofBits(const Window& bounds, const Bits& bits, const Window& own, const Window& held,
                          Job& job);
  /// The runs may be in any order, and may overlap.
  static SampleSet ofRuns(const Window& bounds, std::vector<SampleRun> runs);

  [[nodiscard]] const Window& bounds() const { return bounds_; }
  /// The runs are numbered in the order of the samples. No two touch.
  [[nodiscard]] std::int64_t runCount() const { return std::ssize(runs_); }
  [[nodiscard]] std::int64_t numberOf(const Run& run) const { return &run - runs_.data(); }
  [[nodiscard]] const Run& run(std::int64_t number) const { return runs_[number]; }

  /// Empty beyond the bounds.
  [[nodiscard, gnu::always_inline]] std::span<const Run> row(int y, int z) const
  {
    if (!bounds_.contains({bounds_.first.x, y, z}))
      return {};
    const std::int64_t index = rowIndexOf(y, z);
    return {runs_.data() + starts_[index], runs_.data() + starts_[index + 1]};
  }

  /// The number of the run that holds a sample, or -1.
  [[nodiscard]] std::int64_t find(Int3 sample) const;

  /// A bit for each of the 64 samples from `first` on. The samples at the bounds repeat beyond them.
  [[nodiscard]] std::uint64_t word(Int3 first) const;

  /// Calls `visit(run, y, z)` for each run, in order.
  template <class Visit>
  void forEachRun(const Visit& visit) const
  {
    for (int z = bounds_.first.z; z <= bounds_.last().z; ++z)
      for (int y = bounds_.first.y; y <= bounds_.last().y; ++y)
        for (const Run& each : row(y, z))
          visit(each, y, z);
  }

  /// The runs whose numbers pass a test, or all of them.
  [[nodiscard]] std::vector<SampleRun> list(const std::function<bool(std::int64_t)>& passes = {}) const;

  // The other set must have the same bounds.
  [[nodiscard]] SampleSet without(const SampleSet& other, Job& job) const { return combined(other, 2, job); }
  [[nodiscard]] SampleSet within(const SampleSet& other, Job& job) const { return combined(other, 8, job); }
  /// The samples that are in just one of the two.
  [[nodiscard]] SampleSet toggled(const SampleSet& other, Job& job) const { return combined(other, 6, job); }
  /// The other samples within the bounds.
  [[nodiscard]] SampleSet complement(Job& job) const { return combined(*this, 1, job); }

private:
  /// Appends the runs of the row (y, z).
  using RowWriter = std::function<void(int y, int z, std::vector<Run>&)>;

  SampleSet(const Window& bounds, const RowWriter& write, Job& job);

  [[nodiscard]] std::int64_t rowIndexOf(int y, int z) const
  {
    return y - bounds_.first.y + std::int64_t{bounds_.box.size.y} * (z - bounds_.first.z);
  }

  /// Bit a + 2 b of `truth` tells whether the result has a sample, given whether this set and the other do.
  [[nodiscard]] SampleSet combined(const SampleSet& other, unsigned truth, Job& job) const;

  Window bounds_;
  /// The number of each row's first run, and then the count.
  std::vector<std::int64_t> starts_;
  std::vector<Run> runs_;
};

/// Inverts the bits of the runs' samples, in an array with a bit for each held sample.
void toggle(Bits& bits, std::span<const SampleRun> runs, const Window& held);

} // namespace isodiamond
