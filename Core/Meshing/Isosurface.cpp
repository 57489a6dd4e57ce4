#include "Core/Meshing/Isosurface.h"

#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Meshing/Finish.h"
#include "Core/Meshing/FullMesher.h"

#include "Core/Meshing/Rearrange.h"
#include "Core/Selection/DistanceCriterion.h"
#include "Core/Selection/FieldCriterion.h"
#include "Core/Selection/Front.h"
#include "Core/Selection/Refine.h"

#include <optional>

namespace isodiamond
{
namespace
{

class Query
{
public:
  Query(Tables& tables, const SurfaceOptions& options, Job& job)
      : tables_(tables), job_(job), field_(tables.field(job)),
        plan_(options, field_.domain(), field_.space()), options_(plan_.options)
  {
    tables.setSurfaces(options_.isovalues, options_.minimumComponentSize);
  }

  Surface run()
  {
    const double start = !byField() ? 0 : options_.decimate ? 0.2 : 0.7;
    if (byField())
      job_.stage(0, start, [&] { selectByFieldValue(); });
    const double share = (0.95 - start) / static_cast<double>(options_.isovalues.size());
    std::vector<Surface> pieces;
    std::int64_t points = 0;
    std::int64_t triangles = 0;
    for (std::size_t which = 0; which < options_.isovalues.size(); ++which)
    {
      const double from = start + share * static_cast<double>(which);
      Surface& piece = pieces.emplace_back(job_.stage(from, from + share, [&] { return pieceOf(which); }));
      piece.parts = {{options_.isovalues[which], static_cast<std::int64_t>(piece.pointCount()),
                      static_cast<std::int64_t>(piece.triangleCount())}};
      checkSize(points += piece.parts[0].points, triangles += piece.parts[0].triangles);
    }
    return job_.stage(0.95, 1, [&] { return finish(join(std::move(pieces), plan_.layout, job_)); });
  }

private:
  [[nodiscard]] bool byField() const { return options_.refinement == Refinement::FieldValue; }

  std::unique_ptr<VolumeSource> sourceOf(std::size_t which)
  {
    const bool interpolated = options_.vertexPlacement == VertexPlacement::Interpolated;
    return job_.stage(0, 0.05, [&] { return tables_.source(which, interpolated, job_); });
  }

  void seed(const VolumeSource& source, std::size_t which)
  {
    if (options_.preserveTopology)
      splitWithAncestors(tables_.topologySeeds(source, which, options_.topology, job_), *splits_, job_);
    if (options_.capping)
      splitWithAncestors(tables_.capSeeds(source, which, job_), *splits_, job_);
  }

  /// All the isovalues share one set, so that their surfaces are nested even with interpolated vertices.
  void selectByFieldValue()
  {
    splits_ = std::make_unique<SplitSet>(field_.domain());
    const ExactRange range = tables_.range(job_);
    for (std::size_t which = 0; which < options_.isovalues.size(); ++which)
      if (const auto source = sourceOf(which))
        job_.stage(0.05, 0.1, [&] { seed(*source, which); });

    Criterion criterion = [](const Diamond&, const DiamondShape&, Leaves) { return 0U; };
    if (std::ranges::any_of(options_.isovalues, [&](double isovalue) { return range.isCrossedAt(isovalue); }))
      job_.stage(0.1, 0.7,
                 [&]
                 {
                   const FieldErrors& errors = tables_.errors(job_);
                   const std::vector<LevelRange> levels = errors.levelsCrossing(options_.isovalues);
                   criterion =
                       FieldCriterion(errors, field_.domain(), levels, levels, options_.fieldTolerance);
                 });
    job_.stage(0.7, 1, [&] { refine(*splits_, field_.coverage(), criterion, job_); });
  }

  void selectByDistance(const VolumeSource& source, std::size_t which)
  {
    const FullVertices* vertices =
        job_.stage(0, 0.25, [&] { return &tables_.fullVertices(source, which, job_); });
    splits_ = std::make_unique<SplitSet>(field_.domain());
    job_.stage(0.25, 0.3, [&] { seed(source, which); });
    const DistanceCriterion criterion(source, *vertices, options_.distanceTolerance);
    job_.stage(0.3, 1, [&] { refine(*splits_, field_.coverage(), criterion, job_); });
  }

  Surface pieceOf(std::size_t which)
  {
    const std::unique_ptr<VolumeSource> source = sourceOf(which);
    removedComponents_ += tables_.removedComponents(which);
    if (!source)
      return allocateSurface(0, 0, plan_.layout);
    const double meshed = options_.decimate ? 0.2 : options_.capping ? 0.7 : 0.98;
    // An image's full resolution is quick enough as Distance 0.
    const bool byDistance =
        options_.refinement == Refinement::Distance || (!byField() && field_.domain().flat());
    const double selected = byDistance ? 0.85 * meshed : 0;
    if (byDistance)
      job_.stage(0, selected, [&] { selectByDistance(*source, which); });

    const PointLayout layout = workingLayout(plan_, field_.coverage());
    std::optional<LeafPatches> patches;
    Surface piece = job_.stage(selected, meshed,
                               [&]
                               {
                                 return splits_ ? patches.emplace(*source, *splits_, job_).mesh(layout, job_)
                                                : meshCells(*source, layout, job_);
                               });
    {
      const Job::Stage stage(job_, meshed, meshed);
      if (options_.criticalPoints)
        listCriticalPoints(*source, which);
      if (options_.frontDiamonds && splits_ && (!byField() || which == 0))
        frontDiamonds_ += countFront(*splits_, field_.coverage(), {}, job_);
    }
    const auto referenceOf = [&](const Surface& mesh)
    {
      const double tolerance = options_.distanceTolerance;
      return byField() ? meshReference(mesh, field_.space(), tolerance)
                       : fullSurfaceReference(mesh, *source, tables_.fullVertices(*source, which, job_),
                                              *splits_, *patches, tolerance);
    };
    const Job::Stage stage(job_, meshed, 1);
    return completePiece(std::move(piece), *source, splits_.get(), plan_, referenceOf, job_);
  }

  void listCriticalPoints(const VolumeSource& source, std::size_t which)
  {
    const std::vector<CriticalPoint>& points =
        tables_.criticalPoints(source, which, options_.topology.weight, job_);
    const std::vector<Diamond>& diamonds = tables_.criticalDiamonds(source, which, job_).critical;
    for (std::size_t i = 0; i < points.size(); ++i)
      criticalPoints_.emplace_back(points[i]).kept = !splits_ || splits_->contains(diamonds[i]);
  }

  Surface finish(Surface surface)
  {
    surface.criticalPoints = std::move(criticalPoints_);
    surface.removedComponents = removedComponents_;
    surface.frontDiamonds = frontDiamonds_;
    return finishSurface(std::move(surface), plan_, field_.domain(), field_.space(), job_);
  }

  Tables& tables_;
  Job& job_;
  const Field& field_;
  Plan plan_;
  const SurfaceOptions& options_;
  /// Of the surface in hand. Null at Full Resolution.
  std::unique_ptr<SplitSet> splits_;
  std::vector<CriticalPoint> criticalPoints_;
  std::int64_t removedComponents_ = 0;
  std::int64_t frontDiamonds_ = 0;
};

} // namespace

Surface extractIsosurface(Tables& tables, const SurfaceOptions& options, Job& job)
{
  return Query(tables, options, job).run();
}

} // namespace isodiamond
