#include "Core/Isopoint/Isopoints.h"

#include "Core/Isopoint/Assembly.h"
#include "Core/Isopoint/BrickMesher.h"
#include "Core/Isopoint/Clustering.h"
#include "Core/Isopoint/Cut.h"
#include "Core/Isopoint/VariedClusters.h"
#include "Core/Query/Finish.h"
#include "Core/Query/Forecast/Refusal.h"
#include "Core/Selection/Tables.h"

#include <tbb/enumerable_thread_specific.h>

namespace isodiamond
{
namespace
{

using namespace isopoint;

Plan planOf(SurfaceOptions options, const Field& field)
{
  const auto refuse = [](bool asked, const std::string& message)
  {
    if (asked)
      throw Failure(Status::InvalidOption, "Isopoint clustering " + message);
  };
  refuse(field.domain().is2D(), "needs a 3D volume, and this is a 2D image. Use Diamond Hierarchy.");
  refuse(options.isovalues.size() > 1,
         "takes one isovalue, but the list has " + std::to_string(options.isovalues.size()) + ".");
  refuse(options.refinement == Refinement::FieldValue,
         "has no field error: choose Distance, View or Full Resolution.");
  refuse(options.capping || options.decimate || Cleaning::of(options).any(),
         "has no Capping, Decimate or MinimumComponentSize, nor any other cleaning.");
  rejectContour(options.refinement);
  options.morphVectors = false;
  Plan plan(options, field.domain(), field.space());
  plan.forgetBounds();
  return plan;
}

std::vector<Shape> shapesOf(std::span<const Edit> edits, const Space& space)
{
  std::vector<Shape> shapes;
  for (const Edit& edit : edits)
    shapes.emplace_back(edit, shapes.size() + 1, space);
  return shapes;
}

/// The shapes of both lists, but for the lists' common prefix and suffix.
std::vector<Shape> differences(std::span<const Edit> before, std::span<const Edit> after, const Space& space)
{
  const auto [oldFirst, newFirst] = std::ranges::mismatch(before, after);
  const auto [oldEnd, newEnd] = std::mismatch(before.rbegin(), std::reverse_iterator(oldFirst),
                                              after.rbegin(), std::reverse_iterator(newFirst));
  std::vector<Shape> shapes = shapesOf({oldFirst, oldEnd.base()}, space);
  std::ranges::move(shapesOf({newFirst, newEnd.base()}, space), std::back_inserter(shapes));
  return shapes;
}

/// A brick keeps the corners of its triangles, and an active node for every two.
constexpr double brickCellPrice = 3 * sizeof(std::uint32_t) + sizeof(std::int32_t) / 2.0;

/// A closed surface has about twice as many triangles as points.
double activeTriangles(const Brick& brick)
{
  return 2 * static_cast<double>(brick.active.size());
}

/// What the octree and its mesh take memory for. The options' plan and the field must outlive the workload.
Workload octreeWorkload(const SurfaceOptions& options, const Plan& plan, const EditedField& whole)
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
    tally.cells = activeTriangles(brick);
    cut(bricks, plan.tolerance, 1, 1, job);
    tally.requiredCells = activeTriangles(brick);
    return tally;
  };
  return workload;
}

} // namespace

class Isopoints::State
{
public:
  explicit State(Tables& tables) : tables_(tables) {}

  Surface query(const SurfaceOptions& options, std::span<const Edit> edits, Job& job)
  {
    const Field& field = tables_.field(job);
    const Plan plan = planOf(options, field);
    const std::vector<Shape> shapes = shapesOf(edits, field.space());
    if (plan.isovalues != isovalues_)
      forget();
    ++now_;
    const bool builds = bricks_.all.empty() || !std::ranges::equal(edits, edits_);
    Job::Phases phases(job, {when(builds, Phase::Building), Phase::Counting, Phase::Meshing, Phase::Writing});
    const std::int64_t bricksBuilt = builds ? build(options, plan, edits, shapes, field, job) : 0;

    phases.start(Phase::Counting);
    std::vector<Brick*> occupied;
    for (const auto& brick : bricks_.all)
      if (brick)
        occupied.push_back(brick.get());
    job.quietly([&] { compareArrays(occupied, plan.attributes, field, job); });
    cut(occupied, plan.tolerance, options.budget.maximumCells, now_, job);
    phases.start(Phase::Meshing);
    const std::int64_t bricksMeshed = mesh(occupied, field, job);
    phases.start(Phase::Writing);
    Surface surface = assemble(occupied, bricks_, field, plan.layout, job);
    surface.parts = {{isovalues_.empty() ? 0 : isovalues_[0], static_cast<std::int64_t>(surface.pointCount()),
                      static_cast<std::int64_t>(surface.triangleCount())}};
    surface = finishSurface(std::move(surface), plan, field.domain(), field.space(), job);
    counts_ = {.bytes = bricks_.all.capacity() * sizeof(void*),
               .bricks = std::ssize(occupied),
               .bricksBuilt = bricksBuilt,
               .bricksMeshed = bricksMeshed};
    for (const Brick* brick : occupied)
    {
      counts_.finestVertices += std::ssize(brick->tree.cellVertices);
      counts_.clusters += std::ssize(brick->tree.clusters);
      counts_.selectiveClusters += brick->tree.selectiveClusters;
      counts_.bytes += brick->tree.bytes();
    }
    return surface;
  }

  void forget()
  {
    bricks_ = {};
    edits_.clear();
    source_.reset();
  }

  [[nodiscard]] const IsopointCounts& counts() const { return counts_; }

private:
  /// Builds the bricks that are new or that the edits change, and returns how many of them have surface. If
  /// it throws, all is as it was.
  std::int64_t build(const SurfaceOptions& options, const Plan& plan, std::span<const Edit> edits,
                     std::span<const Shape> shapes, const Field& field, Job& job)
  {
    const Box box = field.domain().cubes(brickLevel);
    const bool fresh = bricks_.all.empty();
    if (fresh)
      isovalues_ = plan.isovalues;
    if (!source_ && !isovalues_.empty())
      source_ = VolumeSource::of(field, isovalues_, 0, VolumeSource::Crossings::Trilinear);
    const EditedField whole{field, source_.get(), source_ ? &source_->insideSamples(job) : nullptr, shapes};
    if (fresh)
      checkMemory(tables_, octreeWorkload(options, plan, whole), job);

    const std::vector<Shape> changes = differences(edits_, edits, field.space());
    std::vector<std::int64_t> stale;
    for (std::int64_t index = 0; index < box.count(); ++index)
      if (fresh || std::ranges::any_of(changes, [&](const Shape& shape)
                                       { return mayChange(shape, box.at(index) * brickSide, field); }))
        stale.push_back(index);
    std::vector<std::unique_ptr<Brick>> made(stale.size());
    tbb::enumerable_thread_specific<Clustering> builders;
    job.forEach(std::ssize(stale),
                [&](std::int64_t i)
                {
                  if (Tree tree = builders.local().build(whole, box.at(stale[i]) * brickSide);
                      !tree.cellVertices.empty())
                    (made[i] = std::make_unique<Brick>())->tree = std::move(tree);
                });

    std::vector<Edit> applied(edits.begin(), edits.end());
    bricks_.all.resize(box.count());
    bricks_.box = box;
    edits_ = std::move(applied);
    const std::int64_t count = std::ssize(made) - std::count(made.begin(), made.end(), nullptr);
    for (std::size_t i = 0; i < stale.size(); ++i)
      bricks_.all[stale[i]] = std::move(made[i]);
    // The source's bit for each sample is worth keeping only while there are edits.
    if (edits_.empty())
      source_.reset();
    return count;
  }

  void compareArrays(std::span<Brick* const> bricks, const AttributeDemand& demand, const Field& field,
                     Job& job)
  {
    if (std::exchange(attributes_, demand) != demand)
      for (Brick* brick : bricks)
        brick->varied = {};
    Deadline never;
    if (const ArrayTolerance tolerance = tables_.arrayTolerance(demand, never, job); !tolerance.empty())
      job.forEach(std::ssize(bricks),
                  [&](std::int64_t i)
                  {
                    if (bricks[i]->varied.empty())
                      bricks[i]->varied = variedClusters(bricks[i]->tree, field, tolerance);
                  });
  }

  std::int64_t mesh(std::vector<Brick*> bricks, const Field& field, Job& job) const
  {
    std::erase_if(bricks, [&](const Brick* brick) { return !BrickMesher::isStale(*brick, bricks_); });
    tbb::enumerable_thread_specific<BrickMesher> meshers;
    job.forEach(std::ssize(bricks),
                [&](std::int64_t i)
                {
                  bricks[i]->corners = meshers.local().mesh(*bricks[i], bricks_, field.coverage());
                  bricks[i]->meshed = now_;
                });
    return std::ssize(bricks);
  }

  Tables& tables_;
  /// What the bricks are of.
  std::vector<double> isovalues_;
  std::vector<Edit> edits_;
  AttributeDemand attributes_;
  std::unique_ptr<VolumeSource> source_;
  Bricks bricks_;
  /// The number of the current query.
  std::uint64_t now_ = 0;
  IsopointCounts counts_;
};

Isopoints::Isopoints(Hierarchy& hierarchy) : state_(std::make_unique<State>(hierarchy.tables())) {}
Isopoints::Isopoints(Isopoints&&) noexcept = default;
Isopoints& Isopoints::operator=(Isopoints&&) noexcept = default;
Isopoints::~Isopoints() = default;

Result<Surface> Isopoints::isosurface(const SurfaceOptions& options, std::span<const Edit> edits,
                                      const Control& control)
{
  Result<Surface> result =
      Job::run<Surface>(control, [&](Job& job) { return state_->query(options, edits, job); });
  if (result.status == Status::OutOfMemory || result.status == Status::TooLarge)
    state_->forget();
  return result;
}

IsopointCounts Isopoints::counts() const
{
  return state_->counts();
}

} // namespace isodiamond
