#include "Core/Model/ModelQuery.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Meshing/Morph.h"
#include "Core/Meshing/SolidMesher.h"
#include "Core/Model/ModelSource.h"
#include "Core/Model/Portion.h"
#include "Core/Patch/Patch.h"
#include "Core/Query/Finish.h"
#include "Core/Query/Reduction.h"
#include "Core/Selection/Front.h"

namespace isodiamond
{
namespace
{

/// The least distance that the model's diamonds can meet, in voxels.
double finestDistanceOf(const ModelData& model)
{
  return std::max<double>(placeRounding * model.base->space.longestEdge(),
                          model.base->distances[model.remainder.distance]);
}

/// MI tracks only the leaves that have a part of the mesh.
std::int64_t frontOf(const ModelData& model, const SplitSet& splits, Job& job)
{
  const ModelSource lower(model, 0);
  const ModelSource upper(model, 1);
  const auto withCells = [&](const Diamond& diamond, const DiamondShape& shape)
  {
    const Sides sides = lower.sides(diamond, shape);
    // A leaf of an interval has cells unless it is all below or all beyond.
    const unsigned notAbove = model.base->interval() ? upper.sides(diamond, shape).below : sides.below;
    unsigned halves = 0;
    forEachBit(shape.allHalves,
               [&](int half)
               {
                 const unsigned vertices = verticesOf(shape.halves[half]);
                 halves |= (unsigned{(vertices & sides.inside) != 0} & unsigned{(vertices & notAbove) != 0})
                           << half;
               });
    return halves;
  };
  return countFront(splits, model.base->coverage,
                    model.kind == ModelKind::Minimal ? HalfFilter(withCells) : nullptr, job);
}

/// What is fixed in the model takes the place of what the options say.
Plan planOf(const ModelBase& base, SurfaceOptions options)
{
  if (base.interval())
    throw Failure(Status::InvalidOption, "This model is of an interval volume, and has no isosurface.");
  rejectContour(options.refinement);
  options.isovalues = {base.subject.isovalue};
  Cleaning::of(base.subject).copyTo(options);
  options.topology = {};
  options.vertexPlacement = VertexPlacement::OnSurface;
  return {options, base.domain(), base.space};
}

Plan planOf(const ModelBase& base, IntervalOptions options)
{
  if (!base.subject.interval)
    throw Failure(Status::InvalidOption, "This model is of an isosurface, and has no interval volume.");
  options.interval = *base.subject.interval;
  Cleaning::of(base.subject).copyTo(options);
  return {options, base.domain(), base.space};
}

/// What both kinds share. There is one goal.
template <class Mesh>
class ModelQuery : public Query<Mesh>
{
public:
  void cropToPortion(Mesh& mesh, Job& job) const final
  {
    const Plan& plan = this->plan();
    if (plan.portion.count == 1)
      return;
    const double infinity = std::numeric_limits<double>::infinity();
    const Stretch allOrNone{0, plan.portion.index == 0 ? -infinity : infinity, infinity};
    keepPortion(mesh, plan.budget.milliseconds > 0 ? allOrNone : stretch_, plan, base_.domain(), base_.space,
                job);
  }

protected:
  ModelQuery(const ModelBase& base, ModelSupply supply, Plan plan)
      : Query<Mesh>(std::move(plan)), base_(base), demand_(this->plan(), base), supply_(std::move(supply))
  {
    checkPortion(this->plan().portion);
  }

  /// Fetches the model.
  Goal goal(Deadline& deadline, Job& job)
  {
    model_ = &deadline.pausedDuring([&]() -> auto& { return supply_(demand_, job); });
    for (int surface = 0; surface < base_.surfaces(); ++surface)
      sources_[surface] = std::make_unique<ModelSource>(*model_, surface);
    return goalOf(*model_, demand_);
  }

  /// The set to mesh in place of the selected one, if a portion can do with less.
  [[nodiscard]] std::unique_ptr<SplitSet> nearPortion(const SplitSet& splits, Job& job) const
  {
    const Plan& plan = this->plan();
    if (plan.portion.count == 1 || plan.budget.limited() || plan.capping || plan.decimate ||
        plan.layout.morphVectors || plan.precision == Precision::Single)
      return nullptr;
    return job.quietly([&]
                       { return cropped(splits, stretch_.emplace(stretchOf(plan.portion, splits)), job); });
  }

  /// With the bounds that the selection and the model can meet.
  [[nodiscard]] Plan planFor(ResidualError residual) const
  {
    Plan plan = this->plan();
    if (plan.method != Method::ByFieldError)
      plan.reserve(finestDistanceOf(*model_));
    plan = plan.relaxed(residual);
    plan.limitDistance(base_.provesDistance() ? finestDistanceOf(*model_) : unknownError);
    plan.fieldBound = std::max<double>(plan.fieldBound, base_.fieldErrors[model_->remainder.field]);
    return plan;
  }

  const ModelBase& base_;
  Demand demand_;
  const ModelData* model_ = nullptr;
  std::array<std::unique_ptr<ModelSource>, 2> sources_;

private:
  ModelSupply supply_;
  /// The portion's stretch, if the last mesh was made only near that stretch.
  mutable std::optional<Stretch> stretch_;
};

class SurfaceQuery final : public ModelQuery<Surface>
{
public:
  SurfaceQuery(const ModelBase& base, ModelSupply supply, const SurfaceOptions& options)
      : ModelQuery(base, std::move(supply), planOf(base, options))
  {
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    Goal only = goal(deadline, job);
    if (plan_.capping && (model_->remainder.flags & marks::rim) != 0)
      throw Failure(Status::DamagedFile, "The file was cut short before its caps: turn Capping off.");
    only.cells = cellsOfSurfaces({sources_[0].get()});
    return {only};
  }

  Surface mesh(const Selection& selection, Job& job) const override
  {
    Plan plan = planFor(selection.residual);
    const SplitSet* splits = selection.sets[0].get();
    const ModelSource& source = *sources_[0];
    const std::unique_ptr<SplitSet> near = nearPortion(*splits, job);
    Job::Phases phases(job, {Phase::Meshing, plan.finishingPhase(), plan.reducingPhase()});
    Surface surface = LeafPatches(source, near ? *near : *splits, job, memoryOf(0))
                          .mesh(workingLayout(plan, base_.coverage), job, plan.morphSet(base_.domain()));
    phases.start(Phase::Assembly);
    surface = completeIsosurface(std::move(surface), source, splits, plan, job);
    // Only now, since parting a pinch changes a point's triangles.
    if (plan.layout.normals)
      job.quietly([&] { takeNormalsFromMesh(surface, base_.domain(), base_.space, job); });
    surface.parts = {{base_.subject.isovalue, static_cast<std::int64_t>(surface.pointCount()),
                      static_cast<std::int64_t>(surface.triangleCount())}};
    phases.start(Phase::Decimation);
    if (plan.reduces())
      reduce(surface, {}, plan, base_.coverage, base_.space, job);
    surface.setRemovals(base_.removals);
    if (plan.frontDiamonds)
      surface.frontDiamonds = frontOf(*model_, *splits, job);
    if (plan.layout.morphVectors)
      surface.snapshot = std::make_shared<Snapshot>(plan.surfaceKey(), splits);
    return finishSurface(std::move(surface), plan, base_.domain(), base_.space, job);
  }
};

class SolidQuery final : public ModelQuery<Solid>
{
public:
  SolidQuery(const ModelBase& base, ModelSupply supply, const IntervalOptions& options)
      : ModelQuery(base, std::move(supply), planOf(base, options))
  {
  }

  std::vector<Goal> goals(Deadline& deadline, Job& job) override
  {
    Goal only = goal(deadline, job);
    only.cells = cellsOfBand(band());
    return {only};
  }

  Solid mesh(const Selection& selection, Job& job) const override
  {
    const SplitSet& splits = *selection.sets[0];
    const std::unique_ptr<SplitSet> near = nearPortion(splits, job);
    Job::Phases phases(job, {Phase::Meshing, Phase::Assembly});
    Solid solid = meshBand(band(), near ? *near : splits, plan_.layout.doubles, false, job);
    phases.start(Phase::Assembly);
    solid.setRemovals(base_.removals);
    if (plan_.frontDiamonds)
      solid.frontDiamonds = frontOf(*model_, splits, job);
    return finishSolid(std::move(solid), planFor(selection.residual), base_.domain(), job);
  }

private:
  [[nodiscard]] BandSource band() const { return bandOf(*model_, *sources_[0], *sources_[1]); }
};

} // namespace

std::unique_ptr<Query<Surface>> modelQuery(const ModelBase& base, ModelSupply supply,
                                           const SurfaceOptions& options)
{
  return std::make_unique<SurfaceQuery>(base, std::move(supply), options);
}

std::unique_ptr<Query<Solid>> modelQuery(const ModelBase& base, ModelSupply supply,
                                         const IntervalOptions& options)
{
  return std::make_unique<SolidQuery>(base, std::move(supply), options);
}

} // namespace isodiamond
