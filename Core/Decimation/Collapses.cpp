#include "Core/Decimation/Collapses.h"

#include "Core/Decimation/CollapsePlanner.h"
#include "Core/Decimation/CollapseValidator.h"

#include <tbb/enumerable_thread_specific.h>

#include <limits>

namespace isodiamond
{
namespace
{

constexpr float never = std::numeric_limits<float>::infinity();

/// In degrees. A cap may have thin triangles, since only those can reach a fine rim without inner points.
constexpr double leastAngleInCaps = 0.1;
/// Triangles in a block: few enough that scanning their bounds is quick, and that their data stays in the
/// cache.
constexpr std::size_t blockSize = 3000;
/// Passes end with one that removes less than this share of the points.
constexpr double worthwhileShare = 0.01;
/// Each sweep through a block takes edges whose squared length is this much longer than the last one's.
constexpr float sweepGrowth = 2;

/// How far a point's collapses have got since its star last changed, in squared lengths of its spokes.
struct Progress
{
  float refused; ///< All up to this.
  float next;    ///< None is shorter than this, but those.
};

/// The edits of one pass in one block. Without a validator, it touches only caps.
class BlockEditor
{
public:
  BlockEditor(CornerMesh& mesh, const Block& block, const CollapsePlanner& planner,
              std::span<Progress> progress, CollapseValidator* validator)
      : mesh_(mesh), block_(block), planner_(planner), progress_(progress), validator_(validator)
  {
  }

  /// Returns how many points it removed.
  std::int64_t run()
  {
    std::vector<std::int32_t> points;
    for (const std::int32_t triangle : block_.triangles)
      for (std::int32_t corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
        if (const std::int32_t point = mesh_.pointAt(corner); isOwn(point) && mesh_.cornerAt(point) == corner)
          points.push_back(point);
    collapseAll(points);
    if (flipSlivers())
      collapseAll(points);
    return removed_;
  }

private:
  void collapseAll(std::vector<std::int32_t>& points)
  {
    for (float limit = 1.0F / 64, shortest = 0; shortest != never;
         limit = std::max(limit * sweepGrowth, shortest))
    {
      const std::int64_t before = removed_;
      shortest = never;
      std::erase_if(points,
                    [&](std::int32_t point)
                    {
                      if (progress_[point].next <= limit && !visit(point, limit))
                        return true;
                      shortest = std::min(shortest, progress_[point].next);
                      return false;
                    });
      if (removed_ != before)
        shortest = 0;
      limit = std::min(limit, std::numeric_limits<float>::max() / 4);
    }
  }

  /// False if there is no more to do for the point in this block.
  bool visit(std::int32_t point, float limit)
  {
    Progress& progress = progress_[point];
    if (!mesh_.gather(point, star_))
    {
      progress.next = never;
      return true;
    }

    if (!std::all_of(star_.ring.begin(), star_.ring.begin() + star_.spokes(),
                     [&](std::int32_t other) { return isOwn(other); }))
      return false;
    const auto isCap = [&](std::int32_t corner) { return mesh_.capOf(corner / 3) != 0; };
    if (validator_ == nullptr &&
        !std::all_of(star_.corners.begin(), star_.corners.begin() + star_.triangles, isCap))
    {
      progress.next = never;
      return false;
    }

    ShortList<std::pair<float, int>, Star::largest + 1> spokes;
    progress.next = never;
    const auto lengthOf = [&](int spoke)
    {
      const Double3 edge = mesh_.place(star_.ring[spoke]) - mesh_.place(point);
      return static_cast<float>(dot(edge, edge));
    };
    // A rim's point cannot follow a short spoke away from the rim, but it can be the first to leave along it.
    const std::uint64_t open = planner_.openSpokes(star_);
    float shortestClosed = never;
    forEachBit(lowBits(star_.spokes()) & ~open,
               [&](int spoke) { shortestClosed = std::min(shortestClosed, lengthOf(spoke)); });
    forEachBit(open,
               [&](int spoke)
               {
                 const float squared = std::min(lengthOf(spoke), shortestClosed);
                 if (squared > limit)
                   progress.next = std::min(progress.next, squared);
                 else if (squared > progress.refused)
                   spokes.add({squared, spoke});
               });
    progress.refused = std::max(progress.refused, limit);
    std::ranges::sort(spokes);
    for (const auto& [squared, spoke] : spokes)
      if (planner_.planCollapse(star_, spoke, plan_) && (validator_ == nullptr || validator_->admit(plan_)))
      {
        mesh_.collapse(star_, spoke);
        for (int i = 0; i < star_.spokes(); ++i)
          progress_[star_.ring[i]] = {};
        ++removed_;
        return false;
      }
    return true;
  }

  [[nodiscard]] bool isOwn(std::int32_t point) const
  {
    return block_.contains(mesh_.place(point)) && planner_.mayTouch(point);
  }

  bool flipSlivers()
  {
    bool any = false;
    for (const std::int32_t triangle : block_.triangles)
      if (mesh_.hasTriangle(triangle) && (validator_ != nullptr || mesh_.capOf(triangle) != 0) &&
          planner_.isSliver(triangle) &&
          std::ranges::all_of(mesh_.corners(triangle), [&](std::int32_t point) { return isOwn(point); }))
        any = flip(3 * triangle) || flip(3 * triangle + 1) || flip(3 * triangle + 2) || any;
    return any;
  }

  bool flip(std::int32_t corner)
  {
    if (mesh_.twin(corner) < 0 || !isOwn(mesh_.pointAt(previousCorner(mesh_.twin(corner)))) ||
        !planner_.planFlip(corner, plan_) || (validator_ != nullptr && !validator_->admit(plan_)))
      return false;
    mesh_.flip(corner);
    for (const Replacement::NewTriangle& added : plan_.after)
      for (const std::int32_t point : added.corners)
        progress_[point] = {};
    return true;
  }

  CornerMesh& mesh_;
  const Block& block_;
  const CollapsePlanner& planner_;
  std::span<Progress> progress_;
  CollapseValidator* validator_;
  std::int64_t removed_ = 0;
  Star star_{};
  Replacement plan_;
};

/// Blocks do not depend on each other, so the result does not depend on the threads. What their walls hold up
/// in one pass is within a block of a later one.
void runPasses(const CornerMesh& mesh, std::int64_t points, bool capsOnly,
               const std::function<std::int64_t(const Block&, std::span<Progress>)>& edit, Job& job)
{
  Buffer<Progress> progress(mesh.pointCount(), Progress{});
  double done = 0;
  for (int pass = 0;; ++pass)
  {
    const Job::Stage stage(job, {done, (2 + done) / 3});
    done = (2 + done) / 3;
    const std::vector<Block> blocks = cutIntoBlocks(mesh, blockSize, pass, capsOnly);
    std::atomic<std::int64_t> removed = 0;
    job.forEach(std::ssize(blocks), [&](std::int64_t i) { removed += edit(blocks[i], progress); });
    points = std::max<std::int64_t>(points - removed, 0);
    if (blocks.size() == 1 ||
        (pass > 0 && static_cast<double>(removed) <= worthwhileShare * static_cast<double>(points)))
      return;
  }
}

} // namespace

void collapseEdges(CornerMesh& mesh, const VertexConstraints& constraints,
                   const DecimationReference& reference, AssignedPoints& assigned, bool closed, Job& job)
{
  // Points are tested in float, from the volume's origin.
  const double reserve = reference.spent + outputRounding +
                         4 * std::numeric_limits<float>::epsilon() * constraints.space.reachInVoxels();
  if (!(reference.tolerance.largest() > reserve))
    return;
  if (reference.cover)
    job.stage(0, 0.1, [&] { reference.cover(mesh, assigned, job); });

  const Job::Stage stage(job, {0.1, 1});
  CollapseValidator::Shared shared{reference, reserve, assigned, Buffer<std::int32_t>(mesh.triangleCount()),
                                   closed};
  const CollapsePlanner planner(mesh, constraints, CollapsePlanner::goodAngle);
  tbb::enumerable_thread_specific<AssignedPoints::Editor> editors{AssignedPoints::Editor(assigned)};
  runPasses(
      mesh, mesh.pointCount(), false,
      [&](const Block& block, std::span<Progress> progress)
      {
        CollapseValidator validator(mesh, block, shared, editors.local());
        return BlockEditor(mesh, block, planner, progress, &validator).run();
      },
      job);
}

void collapseInCaps(CornerMesh& mesh, const VertexConstraints& constraints, Job& job)
{
  std::int64_t triangles = 0;
  for (std::int32_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    triangles += int{mesh.capOf(triangle) != 0};
  const CollapsePlanner planner(mesh, constraints, leastAngleInCaps);
  runPasses(
      mesh, triangles / 2, true,
      [&](const Block& block, std::span<Progress> progress)
      { return BlockEditor(mesh, block, planner, progress, nullptr).run(); },
      job);
}

} // namespace isodiamond
