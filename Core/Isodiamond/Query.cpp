#include "Core/Isodiamond/Query.h"

#include "Core/Isodiamond/ModelSource.h"
#include "Core/Isodiamond/Signs.h"
#include "Core/Meshing/Finish.h"
#include "Core/Meshing/MeshNormals.h"
#include "Core/Meshing/Solids/SolidFinish.h"
#include "Core/Meshing/Solids/SolidMesher.h"
#include "Core/Selection/Front.h"

namespace isodiamond
{
namespace
{

/// With Decimate, the parts of the distance tolerance for selection, and for that and the collapses together.
/// Each is proven at some points of a mesh, and the rest is for what lies between those.
constexpr double selectionShare = 0.4;
constexpr double usedShare = 0.9;

/// The least distance that the model's diamonds can meet, in voxels.
double finestDistanceOf(const ModelData& model)
{
  return std::max<double>(placeRounding * model.base->space.longestEdge(),
                          model.base->distances[model.remainder.distance]);
}

/// Raises the plan's bounds to what the model can meet. NaN stays.
void limitBounds(Plan& plan, const ModelData& model, DistanceUnit unit)
{
  const double shortfall = std::max(0.0, finestDistanceOf(model) - plan.options.distanceTolerance);
  plan.distanceBound += shortfall * (unit == DistanceUnit::World ? model.base->space.voxel() : 1);
  plan.fieldBound = std::max<double>(plan.fieldBound, model.base->fieldErrors[model.remainder.field]);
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
  options.isovalues = {base.subject.isovalue};
  options.minimumComponentSize = base.subject.minimumComponentSize;
  options.topology = {};
  return {options, base.domain(), base.space};
}

Plan planOf(const ModelBase& base, IntervalOptions options)
{
  if (!base.subject.interval)
    throw Failure(Status::InvalidOption, "This model is of an isosurface, and has no interval volume.");
  options.interval = *base.subject.interval;
  options.minimumComponentSize = base.subject.minimumComponentSize;
  return isodiamond::planOf(options, base.domain(), base.space);
}

} // namespace

Surface querySurface(const ModelBase& base, const ModelSupply& supply, const SurfaceOptions& options,
                     Job& job)
{
  Plan plan = planOf(base, options);
  const double tolerance = plan.options.distanceTolerance;
  const double meshed = plan.options.decimate ? 0.2 : 0.8;
  const Demand demand(plan, base, plan.options.decimate ? selectionShare : 1);
  const ModelData& model = job.stage(0, 0.3 * meshed, [&]() -> auto& { return supply(demand, job); });
  if (options.capping && (model.remainder.flags & marks::rim) != 0)
    throw Failure(Status::DamagedFile, "The file was cut short before its caps: turn Capping off.");
  limitBounds(plan, model, options.distanceUnit);
  const double forCollapses =
      demand.by == Demand::By::Field
          ? tolerance
          : usedShare * tolerance - std::max<double>(base.distances[demand.level], finestDistanceOf(model));
  plan.options.decimate = plan.options.decimate && forCollapses > 0;

  SplitSet splits(base.domain());
  job.stage(0.3 * meshed, 0.5 * meshed, [&] { select(model, demand, splits, job); });
  const ModelSource source(model, 0);
  Surface surface = job.stage(
      0.5 * meshed, meshed,
      [&] { return LeafPatches(source, splits, job).mesh(workingLayout(plan, base.coverage), job); });
  const Job::Stage stage(job, meshed, 1);
  const auto referenceOf = [&](const Surface& mesh)
  {
    DecimationReference reference = meshReference(mesh, base.space, forCollapses);
    // The full surface's vertices are near any point of the mesh, and not just near its vertices.
    if (demand.by != Demand::By::Field)
      reference.cover = coverMiddles;
    return reference;
  };
  surface = completePiece(std::move(surface), source, &splits, plan, referenceOf, job);
  // Only now, since parting a pinch or collapsing an edge changes a point's triangles.
  if (options.normals)
    job.stage(1, 1, [&] { takeNormalsFromMesh(surface, base.domain(), base.space, job); });
  surface.parts = {{base.subject.isovalue, static_cast<std::int64_t>(surface.pointCount()),
                    static_cast<std::int64_t>(surface.triangleCount())}};
  surface.removedComponents = base.removedComponents;
  if (options.frontDiamonds)
    surface.frontDiamonds = frontOf(model, splits, job);
  return finishSurface(std::move(surface), plan, base.domain(), base.space, job);
}

Solid queryInterval(const ModelBase& base, const ModelSupply& supply, const IntervalOptions& options,
                    Job& job)
{
  Plan plan = planOf(base, options);
  const Demand demand(plan, base, 1);
  const ModelData& model = job.stage(0, 0.3, [&]() -> auto& { return supply(demand, job); });
  limitBounds(plan, model, options.distanceUnit);

  SplitSet splits(base.domain());
  job.stage(0.3, 0.4, [&] { select(model, demand, splits, job); });
  const ModelSource lower(model, 0);
  const ModelSource upper(model, 1);
  Solid solid = job.stage(
      0.4, 0.9,
      [&] { return meshBand(bandOf(model, lower, upper), splits, plan.layout.doubles, false, job); });
  const Job::Stage stage(job, 0.9, 1);
  solid.removedComponents = base.removedComponents;
  if (options.layout.frontDiamonds)
    solid.frontDiamonds = frontOf(model, splits, job);
  return finishSolid(std::move(solid), plan, options.layout, base.domain(), job);
}

} // namespace isodiamond
