#include "Core/Query/Isosurface.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Meshing/FullMesher.h"
#include "Core/Query/Finish.h"
#include "Core/Selection/Front.h"
#include "Core/Selection/VolumeRules.h"

#include <optional>

namespace isodiamond
{
namespace
{

class IsosurfaceQuery final : public Query<Surface>
{
public:
  IsosurfaceQuery(Tables& tables, const Field& field, const SurfaceOptions& options)
      : Query(Plan(options, field.domain(), field.space())), tables_(tables), field_(field),
        goalOf_(plan_.isovalues.size())
  {
    tables.setSurfaces(plan_.isovalues, plan_.minimumComponentSize);
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    if (byField())
      return {goalByFieldValue(deadline, job)};
    // A 2D image's full resolution is quick enough as Distance 0.
    if (plan_.method == Method::EveryCell && !field_.domain().is2D())
      return {};
    Job::Phases phases(job, {Phase::DistanceTables, Phase::Seeding});
    const bool proven = findFullVertices(tables_, count(), deadline, job);
    phases.start(Phase::Seeding);
    const FieldErrors* errors = proven ? nullptr : &errorsOf(tables_, deadline, job);
    if (!proven)
      plan_.forgetBounds();
    std::vector<Goal> goals;
    for (std::size_t which = 0; which < count(); ++which)
    {
      const Job::Stage stage = Job::Stage::part(job, which, count());
      const VolumeSource* source = keptSource(which, job);
      if (source == nullptr)
        continue;
      const Rule rule =
          proven ? distanceRule(*source, tables_.fullVertices(*source, which, job), plan_.tolerance)
                 : estimateRule(*errors, field_, plan_.isovalues[which], plan_.tolerance);
      goalOf_[which] = goals.size();
      goals.push_back({&field_.coverage(), plan_.tolerance, rule, cellsOfSurfaces({source})});
      seed(goals.back(), which, job);
    }
    return goals;
  }

  [[nodiscard]] double secondsOfProofs() const override { return tables_.secondsOfFullVertices(); }

  Surface mesh(const Selection& selection, Job& job) const override
  {
    const Plan plan = plan_.relaxed(selection.residual);
    std::vector<const SplitSet*> sets;
    sets.reserve(count());
    for (const std::optional<std::size_t>& goal : goalOf_)
      sets.push_back(goal ? selection.sets[*goal].get() : nullptr);
    Surface facts;
    std::vector<Surface> surfaces;
    std::int64_t points = 0;
    std::int64_t triangles = 0;
    Job::Phases phases(job, {plan.meshingPhase(), Phase::Assembly});
    for (std::size_t which = 0; which < count(); ++which)
    {
      const Job::Stage stage = Job::Stage::part(job, which, count());
      Surface& single = surfaces.emplace_back(meshIsovalue(which, sets[which], plan, facts, job));
      single.parts = {{plan_.isovalues[which], static_cast<std::int64_t>(single.pointCount()),
                       static_cast<std::int64_t>(single.triangleCount())}};
      checkSize(points += single.parts[0].points, triangles += single.parts[0].triangles);
    }
    phases.start(Phase::Assembly);
    Surface surface = join(std::move(surfaces), plan.layout, job);
    surface.criticalPoints = std::move(facts.criticalPoints);
    surface.removedComponents = facts.removedComponents;
    if (plan_.frontDiamonds)
      for (const auto& splits : selection.sets)
        surface.frontDiamonds += countFront(*splits, field_.coverage(), {}, job);
    if (plan_.layout.morphVectors)
      surface.snapshot = std::make_shared<Snapshot>(plan_.surfaceKey(), sets);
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

  /// A source that lives with the goals. Tables are built from another source, so that this one never comes
  /// to hold a bit for each sample.
  const VolumeSource* keptSource(std::size_t which, Job& job)
  {
    return sources_.emplace_back(sourceOf(which, job)).get();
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

  /// All the isovalues share one set, so that their surfaces are nested even with interpolated vertices.
  Goal goalByFieldValue(Deadline& deadline, Job& job)
  {
    Goal goal{&field_.coverage(), plan_.tolerance, allOf({}), {}};
    const ExactRange& range = deadline.pausedDuring([&]() -> auto& { return tables_.range(job); });
    std::vector<const SurfaceSource*> sources;
    for (std::size_t which = 0; which < count(); ++which)
      if (const VolumeSource* source = keptSource(which, job))
      {
        sources.push_back(source);
        goalOf_[which] = 0;
        job.quietly([&] { seed(goal, which, job); });
      }
    goal.cells = cellsOfSurfaces(std::move(sources));
    if (std::ranges::any_of(plan_.isovalues, [&](double isovalue) { return range.isCrossedAt(isovalue); }))
    {
      const FieldErrors& errors = errorsOf(tables_, deadline, job);
      const std::vector<LevelRange> levels = errors.levelsCrossing(plan_.isovalues);
      goal.rule = fieldRule(errors, field_.domain(), levels, levels, plan_.tolerance);
    }
    return goal;
  }

  /// `splits` is null at Full Resolution. The critical points and the removed components go into `facts`.
  Surface meshIsovalue(std::size_t which, const SplitSet* splits, const Plan& plan, Surface& facts,
                       Job& job) const
  {
    const std::unique_ptr<VolumeSource> source = sourceOf(which, job);
    facts.removedComponents += tables_.removedComponents(which);
    if (!source)
      return allocateSurface(0, 0, plan.layout);
    Job::Phases phases(job, {Phase::Meshing, plan.finishingPhase()});
    const PointLayout layout = workingLayout(plan, field_.coverage());
    std::optional<LeafPatches> patches;
    Surface single = splits != nullptr ? patches.emplace(*source, *splits, job, memoryOf(which))
                                             .mesh(layout, job, plan.morphSetOf(which, field_.domain()))
                                       : meshCells(*source, layout, job);
    if (plan_.criticalPoints)
      job.quietly([&] { listCriticalPoints(*source, which, splits, facts.criticalPoints, job); });
    const auto referenceOf = [&](const Surface& mesh)
    {
      return plan.proven ? fullSurfaceReference(mesh, *source, tables_.fullVertices(*source, which, job),
                                                *splits, *patches, plan.distance)
                         : meshReference(mesh, field_.space(), plan.distance);
    };
    phases.start(Phase::Assembly);
    return completeIsosurface(std::move(single), *source, splits, plan, referenceOf, job);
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
  std::vector<std::unique_ptr<VolumeSource>> sources_;
  /// For each isovalue, the index of its goal.
  std::vector<std::optional<std::size_t>> goalOf_;
};

} // namespace

std::unique_ptr<Query<Surface>> isosurfaceQuery(Tables& tables, const SurfaceOptions& options, Job& job)
{
  return std::make_unique<IsosurfaceQuery>(tables, tables.field(job), options);
}

} // namespace isodiamond
