#include "Core/Query/Isosurface.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Meshing/FullMesher.h"
#include "Core/Query/Finish.h"
#include "Core/Query/Reduction.h"
#include "Core/Selection/Front.h"
#include "Core/Selection/VolumeRules.h"
#include "Core/Smoothing/SmoothSurface.h"

namespace isodiamond
{
namespace
{

class IsosurfaceQuery final : public Query<Surface>
{
public:
  IsosurfaceQuery(Tables& tables, const Field& field, const SurfaceOptions& options)
      : Query(Plan(options, field.domain(), field.space())), tables_(tables), field_(field)
  {
    tables.setSurfaces(plan_.surfaces());
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    if (byField())
      return {goalByFieldValue(deadline, job)};
    // A 2D image's full resolution is quick enough as Distance 0.
    if (plan_.cubes() || (plan_.method == Method::EveryCell && !field_.domain().is2D()))
      return {};
    Job::Phases phases(job, {Phase::DistanceTables, Phase::Seeding});
    const bool proven = findFullVertices(tables_, count(), deadline, job);
    phases.start(Phase::Seeding);
    const FieldErrors* errors = proven ? nullptr : &errorsOf(tables_, deadline, job);
    if (!proven)
      plan_.forgetBounds();
    const ArrayTolerance arrays =
        proven ? tables_.arrayTolerance(plan_.attributes, deadline, job) : ArrayTolerance();
    Goal goal = goalOfAll(job);
    std::vector<Rule> rules;
    for (std::size_t which = 0; which < count(); ++which)
      if (const VolumeSource* source = sources_[which].get())
        rules.push_back(
            proven ? distanceRule(*source, tables_.fullVertices(*source, which, job), plan_.tolerance, arrays)
                   : estimateRule(*errors, field_, plan_.isovalues[which], plan_.tolerance));
    goal.rule = allOf(std::move(rules));
    return {goal};
  }

  [[nodiscard]] bool meshesCells() const override { return true; }
  [[nodiscard]] double secondsOfProofs() const override { return tables_.secondsOfFullVertices(); }

  Surface mesh(const Selection& selection, Job& job) const override
  {
    Plan plan = plan_.relaxed(selection.residual);
    const SplitSet* splits = selection.sets.empty() ? nullptr : selection.sets[0].get();
    Surface facts;
    std::vector<Surface> surfaces;
    std::int64_t points = 0;
    std::int64_t triangles = 0;
    Job::Phases phases(job, {Phase::Meshing + plan.finishingPhase(), Phase::Assembly,
                             when(plan.smooth, Phase::Smoothing), plan.reducingPhase()});
    for (std::size_t which = 0; which < count(); ++which)
    {
      const Job::Stage stage = Job::Stage::part(job, which, count());
      Surface& single = surfaces.emplace_back(meshIsovalue(which, splits, plan, facts, job));
      single.parts = {{plan_.isovalues[which], static_cast<std::int64_t>(single.pointCount()),
                       static_cast<std::int64_t>(single.triangleCount())}};
      checkSize(points += single.parts[0].points, triangles += single.parts[0].triangles);
    }
    phases.start(Phase::Assembly);
    Surface surface = join(std::move(surfaces), workingLayout(plan, field_.coverage()), job);
    phases.start(Phase::Smoothing);
    if (plan.smooth)
      smoothSurface(surface, pinnedPointsOf(surface, field_.coverage()), field_.domain(), field_.space(),
                    job);
    phases.start(Phase::Decimation);
    // A subdomain's surface is reduced with its neighbours', but lines only share their ends.
    if (plan.reduces() && (!field_.domain().partial() || field_.domain().is2D()))
      reduceWithArrays(surface, plan, job);
    surface.criticalPoints = std::move(facts.criticalPoints);
    surface.fullCells = facts.fullCells;
    surface.setRemovals(job.quietly([&]() -> const Removals& { return tables_.cleaned(job); }));
    if (plan_.frontDiamonds && splits != nullptr)
      surface.frontDiamonds = countFront(*splits, field_.coverage(), {}, job);
    if (plan_.layout.morphVectors)
      surface.snapshot = std::make_shared<Snapshot>(plan_.surfaceKey(), splits);
    return finishSurface(std::move(surface), plan, field_.domain(), field_.space(), job);
  }

private:
  [[nodiscard]] bool byField() const { return plan_.method == Method::ByFieldError; }
  [[nodiscard]] std::size_t count() const { return plan_.isovalues.size(); }

  std::unique_ptr<VolumeSource> sourceOf(std::size_t which, Job& job) const
  {
    const bool interpolated = plan_.vertexPlacement == VertexPlacement::Interpolated;
    return job.quietly([&] { return tables_.source(which, interpolated, job); });
  }

  void seed(Goal& goal, std::size_t which, Job& job) const
  {
    if (!plan_.preserveTopology && !plan_.capping)
      return;
    const std::unique_ptr<VolumeSource> source = sourceOf(which, job);
    if (plan_.preserveTopology)
      goal.addSeeds(tables_.topologySeeds(*source, which, plan_.topology, job));
    if (plan_.capping)
      goal.addSeeds(tables_.capSeeds(*source, which, job));
  }

  /// The goal without its rule. All the isovalues share one set. Their crossings on each edge are in order,
  /// so their patches in each leaf are nested, and the surfaces do not cross.
  Goal goalOfAll(Job& job)
  {
    Goal goal{&field_.coverage(), plan_.tolerance, allOf({}), {}};
    std::vector<const SurfaceSource*> sources;
    sources_.resize(count());
    for (std::size_t which = 0; which < count(); ++which)
    {
      const Job::Stage stage = Job::Stage::part(job, which, count());
      if (!sources_[which])
        sources_[which] = sourceOf(which, job);
      if (!sources_[which])
        continue;
      sources.push_back(sources_[which].get());
      seed(goal, which, job);
    }
    if (plan_.cleaning.removesHandles() && !plan_.proven)
      goal.addSeeds(tables_.handleSeeds(job));
    goal.cells = cellsOfSurfaces(std::move(sources));
    return goal;
  }

  Goal goalByFieldValue(Deadline& deadline, Job& job)
  {
    const ExactRange& range = deadline.pausedDuring([&]() -> auto& { return tables_.range(job); });
    Goal goal = job.quietly([&] { return goalOfAll(job); });
    if (std::ranges::any_of(plan_.isovalues, [&](double isovalue) { return range.isCrossedAt(isovalue); }))
    {
      const FieldErrors& errors = errorsOf(tables_, deadline, job);
      const std::vector<LevelRange> levels = errors.levelsCrossing(plan_.isovalues);
      goal.rule = fieldRule(errors, field_.domain(), levels, levels, plan_.tolerance);
    }
    return goal;
  }

  /// `splits` is null at Full Resolution. The critical points and the full cells go into `facts`.
  Surface meshIsovalue(std::size_t which, const SplitSet* splits, const Plan& plan, Surface& facts,
                       Job& job) const
  {
    const std::unique_ptr<VolumeSource> source = sourceOf(which, job);
    if (!source)
      return allocateSurface(0, 0, workingLayout(plan, field_.coverage()));
    Job::Phases phases(job, {Phase::Meshing, plan.finishingPhase()});
    const PointLayout layout = workingLayout(plan, field_.coverage());
    Surface single = splits != nullptr ? LeafPatches(*source, *splits, job, memoryOf(which))
                                             .mesh(layout, job, plan.morphSet(field_.domain()))
                     : plan.cubes() ? meshCubes(*source, plan.insideIsBelow(), layout, job)
                                    : meshCells(*source, layout, job);
    facts.fullCells += plan.cubes() ? static_cast<std::int64_t>(single.triangleCount()) : 0;
    if (plan_.criticalPoints)
      job.quietly([&] { listCriticalPoints(*source, which, splits, facts.criticalPoints, job); });
    phases.start(Phase::Assembly);
    return completeIsosurface(std::move(single), *source, splits, plan, job);
  }

  void reduceWithArrays(Surface& surface, Plan& plan, Job& job) const
  {
    std::vector<Attribute> values;
    std::span<const ValueRange> ranges;
    if (plan.decimate && plan.attributes.fraction < 1 && plan.layout.stencils &&
        !tables_.volume().carried.empty())
    {
      const Job::Stage quiet = Job::Stage::quiet(job);
      ranges = tables_.carriedRanges(job);
      for (const std::vector<Samples>& components : tables_.volume().carried)
        values.push_back(interpolate(components, surface.stencils, job));
    }
    (field_.domain().is2D() ? reduceLines : reduce)(surface, {values, ranges}, plan, field_.coverage(),
                                                    field_.space(), job);
  }

  void listCriticalPoints(const VolumeSource& source, std::size_t which, const SplitSet* splits,
                          std::vector<CriticalPoint>& list, Job& job) const
  {
    const std::vector<CriticalPoint>& points =
        tables_.criticalPoints(source, which, plan_.topology.weight, job);
    const std::vector<Diamond>& diamonds = tables_.criticalDiamonds(source, which, job).critical;
    for (std::size_t i = 0; i < points.size(); ++i)
      if (field_.domain().keeps(diamonds[i].centre()))
        list.emplace_back(points[i]).kept = splits == nullptr || splits->contains(diamonds[i]);
  }

  Tables& tables_;
  const Field& field_;
  /// The goal's source for each isovalue, or null. Tables are built from other sources, so that these never
  /// come to hold a bit for each sample.
  std::vector<std::unique_ptr<VolumeSource>> sources_;
};

} // namespace

std::unique_ptr<Query<Surface>> isosurfaceQuery(Tables& tables, const SurfaceOptions& options, Job& job)
{
  return std::make_unique<IsosurfaceQuery>(tables, tables.field(job), options);
}

} // namespace isodiamond
