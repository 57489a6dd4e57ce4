#include "Core/Meshing/Solids/Solids.h"

#include "Core/Meshing/Solids/SolidFinish.h"
#include "Core/Meshing/Solids/SolidMesher.h"
#include "Core/Selection/DistanceCriterion.h"
#include "Core/Selection/FieldCriterion.h"
#include "Core/Selection/Front.h"
#include "Core/Selection/SolidCriteria.h"

#include <cmath>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

template <class Real>
Buffer<Real> scalarsAs(const Solid& solid, const Samples& samples, const ExactRange& interval, Job& job)
{
  const auto low = static_cast<Real>(interval.low);
  const auto high = static_cast<Real>(interval.high);
  Buffer<Real> scalars(solid.pointCount());
  const auto fill = [&](const auto* data, std::int64_t begin, std::int64_t end)
  {
    for (std::int64_t i = begin; i < end; ++i)
      scalars[i] =
          solid.boundary[i] == Solid::LowerSurface ? low
          : solid.boundary[i] == Solid::UpperSurface
              ? high
              : std::clamp(static_cast<Real>(data[solid.stencils[i].from * samples.stride]), low, high);
  };
  job.forRanges(std::ssize(scalars), 1 << 15,
                [&](std::int64_t begin, std::int64_t end)
                { withType(samples, [&](const auto* data) { fill(data, begin, end); }); });
  return scalars;
}

/// In float if that holds the samples, and the ends of the interval once they are rounded inward.
Attribute scalarsOf(const Solid& solid, const Samples& samples, ValueRange interval, Job& job)
{
  const ExactRange floats = valuesWithin(SampleType::Float32, {interval.low, interval.high});
  if (fitsFloat(samples.type) && !floats.empty())
    return scalarsAs<float>(solid, samples, floats, job);
  return scalarsAs<double>(solid, samples, {interval.low, interval.high}, job);
}

Solid finish(Solid solid, const Field& field, const Plan& plan, ValueRange interval,
             const SolidLayout& layout, Job& job)
{
  const Job::Stage stage(job, 0.95, 1);
  solid.scalars = scalarsOf(solid, field.samples(), interval, job);
  return finishSolid(std::move(solid), plan, layout, field.domain(), job);
}

Solid emptySolid(const Plan& plan)
{
  Solid solid;
  solid.points = allocateSurface(0, 0, plan.layout).points;
  return solid;
}

class IntervalQuery
{
public:
  IntervalQuery(Tables& tables, const IntervalOptions& options, Job& job)
      : tables_(tables), options_(options), job_(job), field_(tables.field(job)),
        plan_(planOf(options, field_.domain(), field_.space())), splits_(field_.domain())
  {
    tables.setSurfaces(plan_.options.isovalues, options.minimumComponentSize);
  }

  Solid run()
  {

    const bool interpolated =
        plan_.options.refinement == Refinement::FieldValue && options_.minimumComponentSize <= 1;
    std::int64_t removed = 0;
    for (std::size_t which = 0; which < plan_.options.isovalues.size(); ++which)
    {
      sources_[which] = job_.stage(0, 0.05, [&] { return tables_.source(which, interpolated, job_); });
      removed += tables_.removedComponents(which);
    }
    band_ = {sources_[0].get(), sources_[1].get()};
    Solid solid = emptySolid(plan_);
    if (band_.lower != nullptr)
    {
      job_.stage(0.05, 0.7, [&] { select(); });
      solid = job_.stage(
          0.7, 0.95,
          [&]
          { return meshBand(BandSource::of(field_, band_), splits_, plan_.layout.doubles, false, job_); });
      if (options_.layout.frontDiamonds)
        solid.frontDiamonds =
            job_.stage(0.95, 0.95, [&] { return countFront(splits_, field_.coverage(), {}, job_); });
    }
    solid.removedComponents = removed;

    return finish(std::move(solid), field_, plan_, options_.interval, options_.layout, job_);
  }

private:
  void select()
  {
    const Refinement refinement = plan_.options.refinement;
    std::vector<Criterion> criteria;
    for (std::size_t which = 0; which < 2 && sources_[which]; ++which)
    {
      const Job::Stage stage(job_, 0.15 * static_cast<double>(which), 0.15 * static_cast<double>(which + 1));
      const VolumeSource& source = *sources_[which];
      if (refinement == Refinement::Distance)
        criteria.emplace_back(DistanceCriterion(source, tables_.fullVertices(source, which, job_),
                                                plan_.options.distanceTolerance));
      if (plan_.options.preserveTopology)
        splitWithAncestors(tables_.topologySeeds(source, which, {}, job_), splits_, job_);
    }
    if (!field_.coverage().complete())
      job_.stage(0.3, 0.35,
                 [&] { splitWithAncestors(holeSeeds(field_.coverage(), band_, job_), splits_, job_); });
    std::optional<FieldDemand> demand;
    if (refinement != Refinement::Distance)
      job_.stage(0.35, 0.6, [&] { demand = addFieldCriteria(criteria); });
    criteria.push_back(clampedLeafCriterion(field_.coverage(), band_, std::move(demand)));
    if (!field_.space().even())
      criteria.push_back(positivePieceCriterion(BandSource::of(field_, band_)));
    job_.stage(0.6, 1, [&] { refine(splits_, field_.coverage(), anyOf(std::move(criteria)), job_); });
  }

  std::optional<FieldDemand> addFieldCriteria(std::vector<Criterion>& criteria)
  {
    const ExactRange range = tables_.range(job_);
    if (range.empty())
      return std::nullopt;
    const FieldErrors& errors = tables_.errors(job_);
    const std::vector<double>& ends = plan_.options.isovalues;
    const LevelRange band = errors.levelsBetween(ends);
    // Samples that changed side are in the band whatever their values.
    const LevelRange filled = options_.minimumComponentSize > 1 ? allLevels : band;
    if (plan_.options.refinement == Refinement::FullResolution)
    {
      criteria.push_back(finestCriterion(errors, field_.domain(), filled));
      return std::nullopt;
    }
    criteria.emplace_back(FieldCriterion(errors, field_.domain(), {band}, errors.levelsCrossing(ends),
                                         options_.fieldTolerance));
    return FieldDemand{&errors, {allLevels}, options_.fieldTolerance};
  }

  Tables& tables_;
  const IntervalOptions& options_;
  Job& job_;
  const Field& field_;
  Plan plan_;
  SplitSet splits_;
  std::array<std::unique_ptr<VolumeSource>, 2> sources_;
  Band band_;
};

} // namespace

Solid extractIntervalVolume(Tables& tables, const IntervalOptions& options, Job& job)
{
  return IntervalQuery(tables, options, job).run();
}

Solid extractFieldMesh(Tables& tables, const FieldMeshOptions& options, Job& job)
{
  if (options.refinement == Refinement::Distance)
    throw Failure(Status::InvalidOption,
                  "A mesh of the whole field has no surface to measure a distance from: "
                  "choose Field Value or Full Resolution.");
  const Field& field = tables.field(job);
  SurfaceOptions surfaces;
  surfaces.isovalues = options.isovalues;
  surfaces.refinement = options.refinement;
  surfaces.fieldTolerance = options.fieldTolerance;
  surfaces.precision = options.layout.precision;
  Plan plan(surfaces, field.domain(), field.space());
  plan.distanceBound = std::numeric_limits<double>::quiet_NaN();
  if (tables.range(job).empty())
    return finish(emptySolid(plan), field, plan, {-infinity, infinity}, options.layout, job);

  const Coverage& coverage = field.coverage();
  SplitSet splits(field.domain());
  Criterion criterion;
  const FieldErrors* errors = job.stage(0, 0.4, [&] { return &tables.errors(job); });
  if (options.refinement == Refinement::FullResolution)
    criterion = finestCriterion(*errors, field.domain(), allLevels);
  else
  {
    const std::vector<LevelRange> levels =
        options.isovalues.empty() ? std::vector{allLevels} : errors->levelsOf(plan.options.isovalues);
    criterion =
        anyOf({FieldCriterion(*errors, field.domain(), levels, {}, options.fieldTolerance),
               clampedLeafCriterion(coverage, {}, FieldDemand{errors, levels, options.fieldTolerance})});
  }
  if (!coverage.complete())
    job.stage(0.4, 0.45, [&] { splitWithAncestors(holeSeeds(coverage, {}, job), splits, job); });
  job.stage(0.45, 0.7, [&] { refine(splits, coverage, criterion, job); });
  Solid solid = job.stage(
      0.7, 0.95, [&] { return meshBand(BandSource::of(field, {}), splits, plan.layout.doubles, true, job); });
  if (options.layout.frontDiamonds)
    solid.frontDiamonds = job.stage(0.95, 0.95, [&] { return countFront(splits, coverage, {}, job); });
  solid = finish(std::move(solid), field, plan, {-infinity, infinity}, options.layout, job);
  solid.boundary = {};
  return solid;
}

} // namespace isodiamond
