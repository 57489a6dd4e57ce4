// The prices that are no sizes of arrays are fitted to the measured peaks of noise, smooth fields and scans.
#include "Core/Query/Forecast/Workload.h"

#include "Core/Meshing/FullMesher.h"
#include "Core/Query/Forecast/SampledBlock.h"
#include "Core/Query/Isosurface.h"
#include "Core/Query/Solids.h"

namespace isodiamond
{
namespace
{

/// The mesher's sides, masks and numbers for a split diamond.
constexpr double diamondPrice = 16;
/// The queue and the lists with which a budget orders its splits.
constexpr double orderingPrice = 80;
/// For each triangle that goes in: the reference's rings, the blocks, and what the first pass leaves.
constexpr double decimationPrice = 50;
/// For each corner of a triangle: the lists that match it with its neighbour.
constexpr double matchingPrice = 4;
/// The share of several surfaces that exists twice while they are joined, an array at a time.
constexpr double joinedShare = 0.4;
/// A point of a solid has a stencil, a scalar and a mark, beside its coordinates.
constexpr double solidPointPrice = sizeof(Stencil) + sizeof(float) + 1;
constexpr double tetrahedraOfIntervalPoint = 3.5;
constexpr double tetrahedraOfFieldPoint = 6;

constexpr double indexPrice = sizeof(std::int32_t);

double pointPrice(const PointLayout& layout)
{
  return 3 * (layout.doubles ? sizeof(double) : sizeof(float));
}

double cellPrice(const Plan& plan, int corners)
{
  return indexPrice * (corners * (plan.neighbors ? 2 : 1) + int{plan.offsets});
}

/// `makeQuery` is as isosurfaceQuery().
template <class Options, class MakeQuery>
auto attemptOf(Options options, MakeQuery makeQuery)
{
  // With a limit, even Full Resolution has goals, whose cells can be counted without a mesh.
  options.budget = {1, 0};
  return [options = std::move(options), makeQuery](Tables& source, const Trial& trial, Job& job)
  {
    Options tried = options; // NOLINT(*-unnecessary-copy-initialization): changed for most kinds
    if constexpr (std::is_same_v<Options, SurfaceOptions>)
      tried.isovalues = {trial.isovalue.value()};
    if constexpr (!std::is_same_v<Options, FieldMeshOptions>)
      Cleaning{trial.minimumComponentSize}.copyTo(tried);
    SampledBlock block(source, trial.samples, job);
    const auto query = makeQuery(block.tables(), tried, job);
    Deadline never;
    Tally tally;
    for (const Goal& goal : query->goals(never, job))
    {
      const SampledBlock::Selected wanted = block.select(goal, goal.rule.wanted, job);
      tally.diamonds += wanted.diamonds;
      tally.cells += wanted.cells;
      tally.requiredCells += block.select(goal, goal.rule.required, job).cells;
    }
    tally.tables = static_cast<double>(block.tables().vertexBytes());
    return tally;
  };
}

/// Marching cubes selects nothing, so all its cells are required.
auto attemptOfCubes(SurfaceChoice::Kind kind)
{
  return [kind](Tables& source, const Trial& trial, Job& job)
  {
    SampledBlock block(source, trial.samples, job);
    block.tables().setSurfaces({{trial.isovalue.value()}, {trial.minimumComponentSize}, kind});
    const auto cells =
        static_cast<double>(meshCubes(*block.tables().source(0, false, job), false, {}, job).triangleCount());
    return Tally{0, 0, cells, cells};
  };
}

/// What all queries of the hierarchy share.
Workload commonWorkload(const Plan& plan, const Domain& domain)
{
  const bool timed = plan.budget.milliseconds > 0;
  const bool byErrors = plan.method == Method::ByFieldError;
  Workload workload;
  workload.content.isovalues = plan.isovalues;
  // A block cannot tell which parts are the largest, but specks are not among them.
  workload.minimumComponentSize =
      std::max(plan.cleaning.minimumComponentSize, plan.cleaning.keepLargest > 0 ? speckSize : 0);
  workload.seeded = plan.preserveTopology;
  workload.prices.sample = byErrors ? errorTablePrice(domain) : bitPrice;
  if (plan.cleaning.any())
    workload.prices.sample += bitPrice * static_cast<double>(plan.isovalues.size());
  // Under a time budget, a query does without the full vertices if they would take too long.
  workload.prices.table = byErrors || timed ? 0 : 1;
  workload.prices.workOfDiamond = diamondPrice;
  workload.prices.ordering = plan.budget.limited() ? orderingPrice : 0;
  // The decimator meets a budget itself, from the mesh without one.
  if (timed)
    workload.budget = 0;
  else if (plan.budget.maximumCells > 0 && !plan.decimate)
    workload.budget = static_cast<double>(plan.budget.maximumCells);
  workload.release = plan.preserveTopology ? "stop preserving the topology" : "";
  workload.avoidTables = byErrors ? "" : "set Refinement to Field Value with a low MaximumCells";
  return workload;
}

Workload solidWorkload(const Plan& plan, const Domain& domain, double tetrahedraOfPoint)
{
  Workload workload = commonWorkload(plan, domain);
  const bool byField = plan.method == Method::ByFieldError;
  workload.content.filling =
      byField || plan.tolerance.least() < 0 ? Content::Filling::Fine : Content::Filling::Coarse;
  workload.fieldTolerance = byField ? plan.tolerance.least() : -1;
  workload.prices.cell = cellPrice(plan, 4) + (pointPrice(plan.layout) + solidPointPrice) /
                                                  (domain.is2D() ? 2 : tetrahedraOfPoint);
  workload.cellName = domain.is2D() ? "triangles" : "tetrahedra";
  return workload;
}

} // namespace

double errorTablePrice(const Domain& domain)
{
  // The samples that are centres of diamonds above scale 0.
  return sizeof(ErrorEntry) * (domain.is2D() ? 1.0 / 4 : 1.0 / 8);
}

double surfacePrice(const Plan& plan, const Domain& domain)
{
  const PointLayout& layout = plan.layout;
  const double point = pointPrice(layout) + (layout.normals ? sizeof(Float3) : 0) +
                       (layout.morphVectors ? sizeof(Float3) : 0) +
                       (layout.stencils || plan.capping || plan.smooth ? sizeof(Stencil) : 0);
  const double cellsOfPoint = domain.is2D() ? 1 : 2.1;
  const double widening = layout.roomToWiden ? 3 * indexPrice + sizeof(std::int64_t) : 0;
  return cellPrice(plan, 3) + widening + (plan.neighbors ? 3 * matchingPrice : 0) + point / cellsOfPoint;
}

std::string looseningOf(Refinement refinement)
{
  return refinement == Refinement::Distance     ? "raise DistanceTolerance"
         : refinement == Refinement::FieldValue ? "raise FieldTolerance"
         : refinement == Refinement::View       ? "raise PixelTolerance"
                                                : "choose another Refinement than Full Resolution";
}

Need Workload::needOf(const Tally& tally, const Domain& domain) const
{
  const double cells = std::min(tally.cells, std::max(tally.requiredCells, budget));
  const double selected = cells < tally.cells ? cells / tally.cells : 1;
  const double diamonds = selected * tally.diamonds;
  // The queue of a budget holds the splits that are still wanted, so it is empty once all are made.
  const double ofDiamond = prices.workOfDiamond + prices.ordering * (1 - selected);
  const bool squeezed = budget > 0 && tally.requiredCells > budget;
  const double ofCell = prices.workOfCell + (squeezed ? prices.squeezing : 0);
  return {cells, prices.sample * static_cast<double>(domain.held.count()) + prices.table * tally.tables,
          prices.cell * cells + prices.keptDiamond * diamonds, ofDiamond * diamonds + ofCell * cells};
}

Tally Workload::boundOf(double crossings, double filled, const Domain& domain) const
{
  // For each crossing. A solid's include those that grade from its surfaces to its coarse inside.
  const double cellsOfCrossing = content.filling == Content::Filling::None ? 2.5 : 8;
  constexpr double diamondsOfCrossing = 1;
  constexpr double cellsOfFilled = 6;
  const auto surfaces = static_cast<double>(content.isovalues.size());
  const double bricks =
      surfaces * static_cast<double>(domain.cubesOver(domain.own, BrickOrder::level).count());
  // A surface is at full resolution along a far wall, and grades from there.
  constexpr double wallLayers = 4;
  const double nearWalls = wallLayers / domain.size.x + wallLayers / domain.size.y +
                           (domain.is2D() ? 0 : wallLayers / domain.size.z);
  const double fine = content.filling == Content::Filling::Fine ? filled : 0;
  const double cells = cellsOfCrossing * crossings + cellsOfFilled * fine;
  return {FullVertices::bytesOfCrossing * crossings +
              FullVertices::bytesOfBrick * std::min(bricks, crossings),
          diamondsOfCrossing * crossings + fine, cells, cells * (seeded ? 1 : std::min(nearWalls, 1.0))};
}

Workload workloadOf(const SurfaceOptions& options, const Plan& plan, const Domain& domain)
{
  Workload workload = commonWorkload(plan, domain);
  Prices& prices = workload.prices;
  const auto surfaces = static_cast<double>(plan.isovalues.size());
  if (plan.cubes() || (plan.method == Method::EveryCell && !domain.is2D()))
    prices.table = prices.workOfDiamond = 0;
  // Several surfaces are copied into one mesh, which is less than decimation takes.
  if (plan.decimate)
    prices.workOfCell = surfacePrice(plan, domain) + decimationPrice;
  else
  {
    prices.cell = surfacePrice(plan, domain);
    prices.workOfCell = surfaces > 1 ? joinedShare * prices.cell : 0;
    prices.squeezing = domain.is2D() ? 0 : decimationPrice;
  }
  // Full Resolution reads the options of topology only under a budget, which a trial adds.
  SurfaceOptions tried = options;
  tried.preserveTopology = plan.preserveTopology;
  workload.attempt = attemptOf(tried, isosurfaceQuery);
  workload.cellName = domain.is2D() ? "lines" : plan.decimate ? "triangles before decimation" : "triangles";
  // Decimation starts from the full surface at all but large tolerances.
  workload.loosen =
      plan.decimate && plan.tolerance.largest() < 0 ? "turn off Decimate" : looseningOf(options.refinement);
  workload.decimates = plan.decimate;
  // Decimating the full surface keeps its topology, unasked.
  if (plan.preserveTopology && options.refinement == Refinement::FullResolution)
    workload.release = "turn off Decimate";
  if (plan.cubes())
  {
    workload.attempt = attemptOfCubes(plan.kind);
    workload.loosen = workload.release = workload.avoidTables = "";
    workload.takesBudget = false;
  }
  return workload;
}

Workload workloadOf(const IntervalOptions& options, const Plan& plan, const Domain& domain)
{
  Workload workload = solidWorkload(plan, domain, tetrahedraOfIntervalPoint);
  if (plan.method == Method::EveryCell)
  {
    workload.prices.sample += errorTablePrice(domain);
    workload.prices.table = 0;
  }
  workload.attempt = attemptOf(options, intervalQuery);
  workload.loosen = looseningOf(options.refinement);
  return workload;
}

Workload workloadOf(const FieldMeshOptions& options, const Plan& plan, const Domain& domain)
{
  Workload workload = solidWorkload(plan, domain, tetrahedraOfFieldPoint);
  workload.prices.workOfDiamond = 0;
  workload.content.isovalues.clear();
  workload.minimumComponentSize.reset();
  workload.attempt = attemptOf(options, fieldMeshQuery);
  workload.loosen = looseningOf(options.refinement);
  return workload;
}

} // namespace isodiamond
