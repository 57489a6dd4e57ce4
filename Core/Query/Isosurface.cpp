#include "Core/Query/Isosurface.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Meshing/FullMesher.h"
#include "Core/Meshing/Morph.h"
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
        options_(plan_.options), goalOf_(options_.isovalues.size())
  {
    tables.setSurfaces(options_.isovalues, options_.minimumComponentSize);
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    if (byField())
      return {goalByFieldValue(deadline, job)};
    // An image's full resolution is quick enough as Distance 0.
    if (options_.refinement == Refinement::FullResolution && !field_.domain().flat())
      return {};
    const bool proven = job.stage(0, 0.8, [&] { return findFullVertices(tables_, count(), deadline, job); });
    const Job::Stage rest(job, 0.8, 1);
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
                 : estimateRule(*errors, field_, options_.isovalues[which], plan_.tolerance);
      goalOf_[which] = goals.size();
      goals.push_back({&field_.coverage(), plan_.tolerance, rule, cellsOfSurfaces({source})});
      seed(goals.back(), which, job);
    }
    return goals;
  }

  [[nodiscard]] double secondsOfProofs() const override { return tables_.secondsOfFullVertices(); }

  Surface mesh(const Selection& selection, Job& job) const override
  {
    const Plan plan = plan_.relaxed(selection.shortfall);
    std::vector<const SplitSet*> sets;
    sets.reserve(count());
    for (const std::optional<std::size_t>& goal : goalOf_)
      sets.push_back(goal ? selection.sets[*goal].get() : nullptr);
    Surface facts;
    std::vector<Surface> pieces;
    std::int64_t points = 0;
    std::int64_t triangles = 0;
    for (std::size_t which = 0; which < count(); ++which)
    {
      const Job::Stage meshing(job, 0, 0.95);
      const Job::Stage stage = Job::Stage::part(job, which, count());
      Surface& piece = pieces.emplace_back(pieceOf(which, sets[which], plan, facts, job));
      piece.parts = {{options_.isovalues[which], static_cast<std::int64_t>(piece.pointCount()),
                      static_cast<std::int64_t>(piece.triangleCount())}};
      checkSize(points += piece.parts[0].points, triangles += piece.parts[0].triangles);
    }
    const Job::Stage stage(job, 0.95, 1);
    Surface surface = join(std::move(pieces), plan.layout, job);
    surface.criticalPoints = std::move(facts.criticalPoints);
    surface.removedComponents = facts.removedComponents;
    if (options_.frontDiamonds)
      for (const auto& splits : selection.sets)
        surface.frontDiamonds += countFront(*splits, field_.coverage(), {}, job);
    if (options_.morphVectors)
      surface.snapshot = std::make_shared<Snapshot>(options_, sets);
    return finishSurface(std::move(surface), plan, field_.domain(), field_.space(), job);
  }

private:
  [[nodiscard]] bool byField() const { return options_.refinement == Refinement::FieldValue; }
  [[nodiscard]] std::size_t count() const { return options_.isovalues.size(); }

  std::unique_ptr<VolumeSource> sourceOf(std::size_t which, Job& job) const
  {
    const bool interpolated = options_.vertexPlacement == VertexPlacement::Interpolated;
    return job.stage(0, 0.05, [&] { return tables_.source(which, interpolated, job); });
  }

  /// Tables are built from another one, so that this never comes to hold a bit for each sample.
  const VolumeSource* keptSource(std::size_t which, Job& job)
  {
    return sources_.emplace_back(sourceOf(which, job)).get();
  }

  void seed(Goal& goal, std::size_t which, Job& job) const
  {
    if (!options_.preserveTopology && !options_.capping)
      return;
    const std::unique_ptr<VolumeSource> source = sourceOf(which, job);
    if (options_.preserveTopology)
      goal.addSeeds(tables_.topologySeeds(*source, which, options_.topology, job));
    if (options_.capping)
      goal.addSeeds(tables_.capSeeds(*source, which, job));
  }

  /// All the isovalues share one set, so that their surfaces are nested even with interpolated vertices.
  Goal goalByFieldValue(Deadline& deadline, Job& job)
  {
    Goal goal{&field_.coverage(), plan_.tolerance, allOf({}), {}};
    const ExactRange& range = deadline.excusing([&]() -> auto& { return tables_.range(job); });
    std::vector<const Source*> sources;
    for (std::size_t which = 0; which < count(); ++which)
      if (const VolumeSource* source = keptSource(which, job))
      {
        sources.push_back(source);
        goalOf_[which] = 0;
        job.stage(0.05, 0.15, [&] { seed(goal, which, job); });
      }
    goal.cells = cellsOfSurfaces(std::move(sources));
    if (std::ranges::any_of(options_.isovalues, [&](double isovalue) { return range.isCrossedAt(isovalue); }))
    {
      const Job::Stage stage(job, 0.15, 1);
      const FieldErrors& errors = errorsOf(tables_, deadline, job);
      const std::vector<LevelRange> levels = errors.levelsCrossing(options_.isovalues);
      goal.rule = fieldRule(errors, field_.domain(), levels, levels, plan_.tolerance);
    }
    return goal;
  }

  /// `splits` is null at Full Resolution. It adds to the critical points and the removed components of
  /// `facts`.
  Surface pieceOf(std::size_t which, const SplitSet* splits, const Plan& plan, Surface& facts, Job& job) const
  {
    const std::unique_ptr<VolumeSource> source = sourceOf(which, job);
    facts.removedComponents += tables_.removedComponents(which);
    if (!source)
      return allocateSurface(0, 0, plan.layout);
    const double meshed = plan.options.decimate ? 0.05 : options_.capping ? 0.3 : 0.95;
    const PointLayout layout = workingLayout(plan, field_.coverage());
    std::optional<LeafPatches> patches;
    Surface piece =
        job.stage(0, meshed,
                  [&]
                  {
                    return splits != nullptr
                               ? meshPatches(patches.emplace(*source, *splits, job, memoryOf(which)), layout,
                                             options_, which, job)
                               : meshCells(*source, layout, job);
                  });
    if (options_.criticalPoints)
      job.stage(meshed, meshed,
                [&] { listCriticalPoints(*source, which, splits, facts.criticalPoints, job); });
    const auto referenceOf = [&](const Surface& mesh)
    {
      return plan.proven ? fullSurfaceReference(mesh, *source, tables_.fullVertices(*source, which, job),
                                                *splits, *patches, plan.distance)
                         : meshReference(mesh, field_.space(), plan.distance);
    };
    const Job::Stage stage(job, meshed, 1);
    return completePiece(std::move(piece), *source, splits, plan, referenceOf, job);
  }

  void listCriticalPoints(const VolumeSource& source, std::size_t which, const SplitSet* splits,
                          std::vector<CriticalPoint>& list, Job& job) const
  {
    const std::vector<CriticalPoint>& points =
        tables_.criticalPoints(source, which, options_.topology.weight, job);
    const std::vector<Diamond>& diamonds = tables_.criticalDiamonds(source, which, job).critical;
    for (std::size_t i = 0; i < points.size(); ++i)
      if (field_.domain().keeps(diamonds[i].centre()))
        list.emplace_back(points[i]).kept = splits == nullptr || splits->contains(diamonds[i]);
  }

  Tables& tables_;
  const Field& field_;
  const SurfaceOptions& options_;
  std::vector<std::unique_ptr<VolumeSource>> sources_;
  /// For each isovalue.
  std::vector<std::optional<std::size_t>> goalOf_;
};

} // namespace

std::unique_ptr<Query<Surface>> isosurfaceQuery(Tables& tables, const SurfaceOptions& options, Job& job)
{
  return std::make_unique<IsosurfaceQuery>(tables, tables.field(job), options);
}

} // namespace isodiamond
