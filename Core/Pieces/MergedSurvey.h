// The survey of a volume, merged from the surveys of all its subdomains.
#pragma once

#include "Core/Pieces/SubdomainSurvey.h"

namespace isodiamond
{

/// The error of a tetrahedron that crosses a seam is not known, so it splits at any tolerance.
class MergedSurvey final : public Survey
{
public:
  /// The space must outlive it.
  MergedSurvey(std::vector<SubdomainSurvey> surveys, const Domain& whole, const Space& space,
               Removals removals, Job& job);

  [[nodiscard]] const Coverage& coverage() const override { return coverage_; }
  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] Removals removals() const override { return removals_; }

  void splitEverywhere(SplitSet& splits, Job& job) const override;
  [[nodiscard]] std::span<const Diamond> topologySeeds() const override { return topologySeeds_; }
  [[nodiscard]] std::span<const Diamond> rimSeeds() const override { return rimSeeds_; }

  [[nodiscard]] unsigned insideOf(const Diamond& diamond, const DiamondShape& shape,
                                  int surface) const override;
  [[nodiscard]] std::vector<Place> placesOn(std::span<const Edge> edges, int surface) const override;
  [[nodiscard]] std::optional<float> fieldErrorOf(const Diamond& diamond) const override;
  [[nodiscard]] HalfMeasures measure(const Diamond& diamond, const DiamondShape& shape,
                                     const SplitSet& all) const override;

private:
  [[nodiscard]] Place placeOn(const Edge& edge, int surface) const;
  /// Which subdomain, and which of its diamonds.
  using Entry = std::array<std::uint32_t, 2>;

  /// Calls `function(found, survey)` for each subdomain that has the diamond.
  template <class Function>
  void forEachSurveyOf(const Diamond& diamond, const Function& function) const;

  std::vector<SubdomainSurvey> surveys_;
  Coverage coverage_;
  const Space& space_;
  Removals removals_;
  std::vector<Diamond> topologySeeds_;
  std::vector<Diamond> rimSeeds_;
  /// The entries of each diamond of the set are a run, which ends at the diamond's entry in `ends_`.
  SplitSet found_;
  std::vector<std::size_t> ends_;
  std::vector<Entry> entries_;
};

} // namespace isodiamond
