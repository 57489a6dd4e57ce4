#include "Core/Query/Solids.h"

#include "Core/Meshing/Scalars.h"
#include "Core/Meshing/SolidMesher.h"
#include "Core/Query/Finish.h"
#include "Core/Selection/Front.h"
#include "Core/Selection/SolidCriteria.h"
#include "Core/Selection/VolumeRules.h"

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

/// What both kinds share. There is one goal, or none if the mesh is empty.
class BandQuery : public Query<Solid>
{
public:
  Solid mesh(const Selection& selection, Job& job) const final
  {
    Solid solid;
    solid.points = allocateSurface(0, 0, plan_.layout).points;
    const bool wholeField = band_.lower == nullptr;
    Job::Phases phases(job, {Phase::Meshing, Phase::Assembly});
    for (const auto& splits : selection.sets)
    {
      solid = meshBand(BandSource::of(field_, band_), *splits, plan_.layout.doubles, wholeField, job);
      if (plan_.frontDiamonds)
        solid.frontDiamonds = job.quietly([&] { return countFront(*splits, field_.coverage(), {}, job); });
    }
    phases.start(Phase::Assembly);
    solid.setRemovals(removals_);
    solid.scalars = scalarsOf(solid, field_.samples(), interval_, job);
    if (wholeField)
      solid.boundary = {};
    return finishSolid(std::move(solid), plan_.relaxed(selection.residual), field_.domain(), job);
  }

protected:
  BandQuery(Tables& tables, const Field& field, Plan plan, ValueRange interval)
      : Query(std::move(plan)), tables_(tables), field_(field), interval_(interval)
  {
  }

  /// With the seeds of the band's holes.
  Goal goalOf(std::vector<Rule> rules, Job& job)
  {
    Goal goal{&field_.coverage(), plan_.tolerance, allOf(std::move(rules)),
              cellsOfBand(BandSource::of(field_, band_))};
    if (!field_.coverage().complete())
      goal.addSeeds(holeSeeds_ = job.quietly([&] { return holeSeeds(field_.coverage(), band_, job); }));
    return goal;
  }

  Tables& tables_;
  const Field& field_;
  Band band_;
  Removals removals_;

private:
  ValueRange interval_;

  std::vector<Diamond> holeSeeds_;
};

class IntervalQuery final : public BandQuery
{
public:
  IntervalQuery(Tables& tables, const Field& field, const IntervalOptions& options)
      : BandQuery(tables, field, Plan(options, field.domain(), field.space()), options.interval)
  {
    tables.setSurfaces(plan_.surfaces());
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    removals_ = job.quietly([&]() -> const Removals& { return tables_.cleaned(job); });
    const bool interpolated = plan_.method == Method::ByFieldError && !plan_.cleaning.any();
    for (std::size_t which = 0; which < plan_.isovalues.size(); ++which)
      sources_[which] = job.quietly([&] { return tables_.source(which, interpolated, job); });
    band_ = {sources_[0].get(), sources_[1].get()};
    if (band_.lower == nullptr)
      return {};

    std::vector<Rule> rules =
        plan_.method == Method::ByDistance ? distanceRules(deadline, job) : fieldRules(deadline, job);
    if (!field_.space().even())
      rules.push_back(requirement(positivePieceCriterion(BandSource::of(field_, band_))));
    Goal goal = goalOf(std::move(rules), job);
    if (plan_.cleaning.removesHandles() && !plan_.proven)
      goal.addSeeds(tables_.handleSeeds(job));
    for (std::size_t which = 0; plan_.preserveTopology && which < 2 && sources_[which]; ++which)
      job.quietly([&] { goal.addSeeds(tables_.topologySeeds(*sources_[which], which, {}, job)); });
    return {goal};
  }

  [[nodiscard]] double secondsOfProofs() const override { return tables_.secondsOfFullVertices(); }

private:
  std::vector<Rule> distanceRules(Deadline& deadline, Job& job)
  {
    const std::vector<double>& ends = plan_.isovalues;
    const bool proven = findFullVertices(tables_, ends.size(), deadline, job);
    if (!proven)
      plan_.forgetBounds();
    const ArrayTolerance arrays =
        proven ? tables_.arrayTolerance(plan_.attributes, deadline, job) : ArrayTolerance();
    std::vector<Rule> rules;
    for (std::size_t which = 0; which < 2 && sources_[which]; ++which)
      rules.push_back(
          proven ? distanceRule(*sources_[which], tables_.fullVertices(*sources_[which], which, job),
                                plan_.tolerance, arrays)
                 : estimateRule(errorsOf(tables_, deadline, job), field_, ends[which], plan_.tolerance));
    if (plan_.tolerance.least() < 0)
      rules.push_back(fillingRule(BandSource::of(field_, band_), plan_.tolerance));
    rules.push_back(clampedLeafRule(field_.coverage(), band_, std::nullopt));
    return rules;
  }

  std::vector<Rule> fieldRules(Deadline& deadline, Job& job)
  {
    if (deadline
            .pausedDuring([&]() -> auto& { return tables_.range(job); })
            .empty())
      return {clampedLeafRule(field_.coverage(), band_, std::nullopt)};
    const FieldErrors& errors = errorsOf(tables_, deadline, job);
    const std::vector<double>& ends = plan_.isovalues;
    const LevelRange band = errors.levelsBetween(ends);
    // Samples that changed side are in the band whatever their values.
    const LevelRange filled = plan_.cleaning.any() ? allLevels : band;
    if (plan_.method == Method::EveryCell)
      return {requirement(finestCriterion(errors, field_.domain(), filled)),
              clampedLeafRule(field_.coverage(), band_, std::nullopt)};
    std::vector rules{
        fieldRule(errors, field_.domain(), {band}, errors.levelsCrossing(ends), plan_.tolerance),
        clampedLeafRule(field_.coverage(), band_, FieldDemand{&errors, {allLevels}, plan_.tolerance})};
    if (plan_.tolerance.least() < 0 && plan_.cleaning.any())
      rules.push_back(fillingRule(BandSource::of(field_, band_), plan_.tolerance));
    return rules;
  }

  std::array<std::unique_ptr<VolumeSource>, 2> sources_;
};

class FieldMeshQuery final : public BandQuery
{
public:
  FieldMeshQuery(Tables& tables, const Field& field, const FieldMeshOptions& options)
      : BandQuery(tables, field, Plan(options, field.domain(), field.space()), {-infinity, infinity})
  {
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    if (deadline
            .pausedDuring([&]() -> auto& { return tables_.range(job); })
            .empty())
      return {};
    const FieldErrors& errors = errorsOf(tables_, deadline, job);
    const std::vector<double>& isovalues = plan_.isovalues;
    const std::vector<LevelRange> levels =
        isovalues.empty() ? std::vector{allLevels} : errors.levelsOf(isovalues);
    return {goalOf({fieldRule(errors, field_.domain(), levels, {}, plan_.tolerance),
                    clampedLeafRule(field_.coverage(), {}, FieldDemand{&errors, levels, plan_.tolerance})},
                   job)};
  }
};

} // namespace

std::unique_ptr<Query<Solid>> intervalQuery(Tables& tables, const IntervalOptions& options, Job& job)
{
  return std::make_unique<IntervalQuery>(tables, tables.field(job), options);
}

std::unique_ptr<Query<Solid>> fieldMeshQuery(Tables& tables, const FieldMeshOptions& options, Job& job)
{
  return std::make_unique<FieldMeshQuery>(tables, tables.field(job), options);
}

} // namespace isodiamond
