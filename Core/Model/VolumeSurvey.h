// The survey of a volume that is in memory, or of one subdomain.
#pragma once

#include "Core/Model/Isovertex.h"
#include "Core/Model/Model.h"
#include "Core/Model/Survey.h"
#include "Core/Selection/Rule.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// A subject's surfaces, checked as for a query. Throws Failure.
SurfaceChoice surfacesOf(const ModelSubject& subject, const Domain& domain, const Space& space);

class VolumeSurvey final : public Survey
{
public:
  /// The tables must outlive the survey. Throws Failure for a subject that makes no sense.
  VolumeSurvey(Tables& tables, const ModelSubject& subject, Job& job);
  ~VolumeSurvey() override;

  [[nodiscard]] const Coverage& coverage() const override { return field_.coverage(); }
  [[nodiscard]] const Space& space() const override { return field_.space(); }
  [[nodiscard]] Removals removals() const override { return removals_; }

  /// The criterion of splitEverywhere().
  [[nodiscard]] Criterion everywhere() const;
  void splitEverywhere(SplitSet& splits, Job& job) const override
  {
    refine(splits, coverage(), everywhere(), job);
  }
  [[nodiscard]] std::span<const Diamond> topologySeeds() const override { return topologySeeds_; }
  [[nodiscard]] std::span<const Diamond> rimSeeds() const override { return rimSeeds_; }

  [[nodiscard]] Sides sidesOf(const Diamond& diamond, const DiamondShape& shape, int surface) const
  {
    return sources_[surface] ? sources_[surface]->sides(diamond, shape) : Sides{};
  }
  [[nodiscard]] unsigned insideOf(const Diamond& diamond, const DiamondShape& shape,
                                  int surface) const override
  {
    return sidesOf(diamond, shape, surface).inside;
  }
  [[nodiscard]] std::vector<Place> placesOn(std::span<const Edge> edges, int surface) const override;
  [[nodiscard]] std::optional<float> fieldErrorOf(const Diamond& diamond) const override;
  [[nodiscard]] HalfMeasures measure(const Diamond& diamond, const DiamondShape& shape,
                                     const SplitSet& all) const override;

private:
  class RoundedSource;

  void addSurface(Tables& tables, int surface, Job& job);
  void addInterval(Job& job);
  [[nodiscard]] std::optional<float> clampedErrorOf(const Tetrahedron& leaf) const;

  const Field& field_;
  bool interval_;
  Removals removals_;
  /// Null where no sample can be inside.
  std::array<std::unique_ptr<VolumeSource>, 2> sources_;
  std::array<std::unique_ptr<RoundedSource>, 2> rounded_;
  Band band_;
  /// Null if there is no valid sample.
  const FieldErrors* errors_ = nullptr;
  std::vector<LevelRange> levels_;
  std::vector<Criterion> everywhere_;
  std::vector<Criterion> invalid_;
  std::vector<Measure> distances_;
  Criterion validity_;
  Measure distance_;
  std::vector<Diamond> topologySeeds_;
  std::vector<Diamond> rimSeeds_;
};

} // namespace isodiamond
