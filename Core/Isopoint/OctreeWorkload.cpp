#include "Core/Isopoint/OctreeWorkload.h"

#include "Core/Isopoint/Clustering.h"
#include "Core/Isopoint/Cut.h"

namespace isodiamond::isopoint
{
namespace
{

/// A brick keeps the corners of its triangles, and an active node for every two.
constexpr double brickCellPrice = 3 * sizeof(std::uint32_t) + sizeof(std::int32_t) / 2.0;

/// A closed surface has about twice as many triangles as points.
double trianglesOf(const Brick& brick)
{
  return 2 * static_cast<double>(brick.active.size());
}

} // namespace

Workload workloadOf(const SurfaceOptions& options, const Plan& plan, const EditedField& whole)
{
  Workload workload;
  workload.content.isovalues = plan.isovalues;
  workload.prices = {.table = 1, .cell = surfacePrice(plan, whole.field.domain()) + brickCellPrice};
  if (options.budget.maximumCells > 0)
    workload.budget = static_cast<double>(options.budget.maximumCells);
  workload.seeded = true;
  workload.cellName = "triangles";
  workload.loosen = looseningOf(options.refinement);
  workload.attempt = [&plan, &whole](Tables&, const Trial& trial, Job& job)
  {
    Brick brick;
    brick.tree = Clustering().build(whole, trial.samples.first);
    const std::array bricks{&brick};
    Tally tally{static_cast<double>(brick.tree.bytes() + brick.tree.nodes.size() * sizeof(std::int32_t))};
    cut(bricks, plan.tolerance, 0, 1, job);
    tally.cells = trianglesOf(brick);
    cut(bricks, plan.tolerance, 1, 1, job);
    tally.requiredCells = trianglesOf(brick);
    return tally;
  };
  return workload;
}

} // namespace isodiamond::isopoint
