// A small box of a field, on which a query can be tried.
#pragma once

#include "Core/Selection/Goal.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// A copy of some samples, as a subdomain of the whole volume. So walls, ranges, regions and cameras are as
/// they are for the whole. Its calls throw Failure.
class SampledBlock
{
public:
  /// The own samples of the block that contains `cell`.
  static Window around(Int3 cell, const Domain& domain);

  /// The source and the job must outlive it. Components that the block cuts count by what is left of them.
  SampledBlock(Tables& source, const Window& own, Job& job);
  SampledBlock(const SampledBlock&) = delete;
  SampledBlock& operator=(const SampledBlock&) = delete;

  [[nodiscard]] Tables& tables() { return *tables_; }

  struct Selected
  {
    double diamonds = 0;
    double cells = 0;
  };

  /// What a criterion, with the seeds, selects for a goal of a query on tables().
  Selected select(const Goal& goal, const Criterion& criterion, Job& job) const;

private:
  Domain domain_;
  /// Stored as 64-bit words, which are large enough and aligned for every sample type.
  std::vector<Buffer<std::uint64_t>> arrays_;
  std::vector<std::uint8_t> hiddenSamples_;
  std::vector<std::uint8_t> hiddenCells_;
  std::optional<Tables> tables_;
};

} // namespace isodiamond
