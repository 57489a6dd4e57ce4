#include "Core/Decimation/Schedule.h"

#include "Core/Decimation/CapPass.h"
#include "Core/Decimation/FinePass.h"
#include "Core/Decimation/RoughPass.h"
#include "Core/Support/Job.h"

#include <tbb/enumerable_thread_specific.h>

namespace isodiamond::decimation
{
namespace
{

/// Triangles in a block: few enough that its data stays in the cache, and many against those at its walls.
constexpr std::int64_t roughBlock = 30'000;
constexpr std::int64_t fineBlock = 6'000;
/// A light mesh still has about so many blocks for the threads to share, if those are not too small.
constexpr std::int64_t leastBlocks = 32;
constexpr std::int64_t leastBlock = 1'000;
/// The blocks of a budget's trials do not shrink with the mesh.
constexpr std::int64_t roughTrial = 16'000;
constexpr std::int64_t fineTrial = 3'000;
/// Passes end with one that drops less than this share of the triangles.
constexpr double worthwhileShare = 0.02;
/// The same where samples are guarded. Those refuse most of the late edits, which makes late passes dear.
constexpr double worthwhileAmongSamples = 0.2;
/// So few passes follow there that the walls of small blocks would hold up too much.
constexpr std::int64_t largerAmongSamples = 4;
/// In units: no two points are further apart.
constexpr float widest = 2048;
/// A rough pass leaves about so many times the triangles that the fine ones do at its tolerance, or fewer.
constexpr double roughExcess = 4.5;
/// Under a budget, a mesh that answers this little to the tolerance is held up by something else. If it has
/// fewer triangles than one in so many of the reference's points, it does better as its own reference.
constexpr double stalledPower = 0.45;
constexpr std::int64_t lightShare = 2;
constexpr std::int64_t unlimited = std::numeric_limits<std::int32_t>::max();

/// Blocks do not depend on each other, so the result does not depend on the threads. What their walls hold up
/// in one pass is within a block of a later one.
class Schedule
{
public:
  Schedule(WorkingMesh mesh, Setting& setting, Job& job)
      : mesh_(std::move(mesh)), setting_(setting), job_(job), workspaces_(std::cref(setting))
  {
  }

  WorkingMesh run()
  {
    if (setting_.tolerance > setting_.rounding)
      reduce();
    coarsenCaps();
    most_ = setting_.options.maximumTriangles;
    if (isOver())
      meetBudget();
    for (const Workspace& workspace : workspaces_)
      addRefusals(setting_.refusals, workspace.certificate.refusals());
    return std::move(mesh_);
  }

private:
  using Edit = std::function<void(Workspace&, std::int64_t quota)>;

  [[nodiscard]] std::int64_t count() const { return mesh_.triangleCount(); }
  [[nodiscard]] bool isOver() const { return most_ > 0 && count() > most_; }

  Workspace& load(Blocks& blocks, const Block& block)
  {
    Workspace& workspace = workspaces_.local();
    workspace.mesh.load(blocks, block);
    workspace.rules.reset();
    workspace.certificate.reset();
    return workspace;
  }

  /// Returns whether another such pass could be worthwhile.
  bool pass(std::int64_t size, const Edit& edit)
  {
    // The first pass has the most to do, and how many will follow is not known.
    const Job::Stage stage(job_, {1 - std::pow(0.6, passes_), 1 - std::pow(0.6, passes_ + 1)});
    const std::int64_t before = count();
    std::optional<Blocks> blocks;
    size = std::clamp(before / leastBlocks, leastBlock, size) * (setting_.samples ? largerAmongSamples : 1);
    job_.quietly([&] { blocks.emplace(mesh_, size, passes_++, job_); });
    const std::span<Block> all = blocks->all();
    const auto editBlock = [&](Block& block, std::int64_t quota)
    {
      Workspace& workspace = load(*blocks, block);
      if (quota > 0)
        edit(workspace, quota);
      workspace.mesh.store(*blocks, block);
      return workspace.mesh.dropped();
    };
    std::int64_t excess = before - most_;
    // The last few triangles of a budget cannot be shared out.
    if (most_ > 0 && excess < 32 * std::ssize(all))
      for (Block& block : all)
        excess -= editBlock(block, excess);
    else
      job_.forEach(std::ssize(all),
                   [&](std::int64_t i) {
                     editBlock(all[i], most_ > 0 ? excess * std::ssize(all[i].own) / before - 1 : unlimited);
                   });
    hadWalls_ = all.size() > 1;
    WorkingMesh joined = job_.stage(1, 1, [&] { return blocks->join(job_); });
    mesh_ = std::move(joined);
    return (hadWalls_ || count() < before - before / 16) &&
           static_cast<double>(before - count()) > worthwhileShare * static_cast<double>(count());
  }

  /// Contacts are rare, so many edits are tested for them together, and the few after that one by one.
  Edit edits(bool roughly, bool finely) const
  {
    return [=, tolerance = setting_.tolerance](Workspace& workspace, std::int64_t quota)
    {
      EditLog log(workspace);
      if (roughly)
      {
        collapseRoughly(log, tolerance, quota);
        log.proveDistances(menderOf(log, quota));
        if (finely)
          collapseFinely(log, quota);
      }
      log.separate();
      if (!roughly)
        collapseFinely(log, quota);
    };
  }

  /// Repeats a pass while that is worthwhile, and at least once more if its blocks had walls.
  void repeat(std::int64_t size, const Edit& edit)
  {
    for (int turn = 0; pass(size, edit) || (turn == 0 && hadWalls_);)
      ++turn;
  }

  void reduce()
  {
    pass(roughBlock, edits(true, false));
    // The walls of blocks leave bands of small triangles, and rough edits are the quick way through those.
    for (bool bands = true; bands;)
    {
      const std::int64_t before = count();
      bands = pass(fineBlock, edits(true, true)) && count() < before / 2;
    }
    if (!setting_.samples)
      return repeat(fineBlock, edits(false, true));
    for (bool more = true; more;)
    {
      const auto before = static_cast<double>(count());
      more = pass(fineBlock, edits(false, true)) &&
             static_cast<double>(count()) < (1 - worthwhileAmongSamples) * before;
    }
  }

  void coarsenCaps()
  {
    if (std::ranges::count(setting_.options.kinds, true, &DecimationOptions::Group::cap) == 0)
      return;
    const std::int64_t most = std::exchange(most_, 0);
    repeat(roughBlock, [](Workspace& workspace, std::int64_t) { collapseInCaps(workspace); });
    most_ = most;
  }

  /// Loads evenly spread blocks, and returns what `trial` makes of each. The mesh does not change.
  template <class Trial>
  auto tryBlocks(std::int64_t size, std::int64_t most, const Trial& trial)
  {
    const Job::Stage quiet = Job::Stage::quiet(job_);
    Blocks blocks(mesh_, size, 0, job_);
    const std::span<Block> all = blocks.all();
    std::vector<std::invoke_result_t<Trial, Workspace&>> results(std::min(most, std::ssize(all)));
    job_.forEach(std::ssize(results), [&](std::int64_t i)
                 { results[i] = trial(load(blocks, all[(2 * i + 1) * all.size() / (2 * results.size())])); });
    return results;
  }

  /// A tolerance at which a rough pass will leave the mesh well over the budget.
  float firstTolerance()
  {
    constexpr std::int64_t trials = 6;
    // The walls of blocks hold up about this share of the triangles.
    constexpr double leastShare = 0.15;
    std::vector<float> tolerances{4 * setting_.rounding};
    while (tolerances.back() < widest)
      tolerances.push_back(tolerances.back() * 2);
    const double share = static_cast<double>(most_) / static_cast<double>(count());
    const double wanted = std::max(leastShare, std::min(roughExcess * share, 0.6 + 0.4 * share));
    const auto sparesOf = [&](Workspace& workspace)
    {
      EditLog log(workspace);
      std::vector<double> spares;
      for (const float tolerance : tolerances)
      {
        collapseRoughly(log, tolerance, unlimited);
        spares.push_back((1 - wanted) * workspace.mesh.ownCount() - workspace.mesh.dropped());
      }
      return spares;
    };
    const auto ofBlocks = tryBlocks(roughTrial, trials, sparesOf);
    for (std::size_t level = 1; level < tolerances.size(); ++level)
    {
      double spare = 0;
      for (const std::vector<double>& spares : ofBlocks)
        spare += spares[level];
      if (spare < 0)
        return tolerances[level - 1];
    }
    return tolerances[0];
  }

  /// Raises the tolerance from nothing, as far as rough passes can go toward the budget.
  void approachRoughly()
  {
    const auto excess = [&]
    { return static_cast<double>(count()) / (roughExcess * static_cast<double>(most_)); };
    setting_.tolerance = firstTolerance();
    pass(roughBlock, edits(true, false));
    for (int turn = 0; excess() > 1.5 && setting_.tolerance < widest; ++turn)
    {
      // The first of these passes takes the bands that the walls of blocks have left.
      if (turn > 0)
        setting_.tolerance *= static_cast<float>(std::min(excess() / 1.2, 2.0));
      const std::int64_t before = count();
      pass(roughBlock, edits(true, false));
      // Noise can hold up the rough passes, where the fine ones would go far.
      if (8 * count() > 7 * before)
        break;
    }
  }

  /// The count that fine passes will reach at this tolerance. It errs low.
  double forecastFinely()
  {
    // One block in so many is tried. Later passes leave this share of what a trial does, or more.
    constexpr std::int64_t sparseness = 24;
    constexpr double laterShare = 0.72;
    const auto countsOf = [edit = edits(true, true)](Workspace& workspace)
    {
      edit(workspace, unlimited);
      return std::pair(workspace.mesh.ownCount(), workspace.mesh.dropped());
    };
    double before = 1;
    double after = 1;
    for (const auto& [own, dropped] : tryBlocks(fineTrial, count() / fineTrial / sparseness + 4, countsOf))
    {
      before += own;
      after += own - dropped;
    }
    return laterShare * after / before * static_cast<double>(count());
  }

  /// Makes passes while this tolerance may yet meet the budget. Returns the count that they would end with.
  double reduceTowardBudget()
  {
    // All later passes together drop about this share of what the last has.
    constexpr double laterDrops = 0.3;
    for (int turn = 0; isOver(); ++turn)
    {
      const std::int64_t before = count();
      const bool worthwhile = pass(fineBlock, edits(turn == 0 && 2 * before > 3 * most_, true));
      if (!worthwhile && (turn > 0 || !hadWalls_))
        break;
      const double expected =
          static_cast<double>(count()) - laterDrops * static_cast<double>(before - count());
      if (expected > static_cast<double>(most_) && 2 * count() > before && setting_.tolerance < widest)
        return expected;
    }
    return static_cast<double>(count());
  }

  void meetBudget()
  {
    constexpr double leastFactor = 1.04;
    const bool fresh = !(setting_.tolerance > setting_.rounding);
    if (fresh)
      approachRoughly();
    double expected = fresh && isOver() ? forecastFinely() : static_cast<double>(count());
    // The count goes about as one over a power of the tolerance.
    double power = 1.5;
    for (bool first = fresh; isOver() && (first || setting_.tolerance < widest); first = false)
    {
      const double ratio = expected / static_cast<double>(most_);
      const double factor = std::clamp(std::pow(ratio, 1 / power), first ? 1 : leastFactor, 2.0);
      setting_.tolerance *= static_cast<float>(factor);
      setting_.arrays.loosen(factor);
      const double before = std::exchange(expected, reduceTowardBudget());
      if (isOver())
        coarsenCaps();
      expected = std::min(expected, static_cast<double>(count()));
      if (first)
        continue;
      // A small step says little about the power.
      power = std::max(std::log(before / expected) / std::log(factor), power / std::pow(factor, 1.6));
      if (power < stalledPower && factor > 1.5 && count() * lightShare < setting_.reference.pointCount())
        break;
    }
    setting_.tolerance = std::min(setting_.tolerance, widest);
  }

  WorkingMesh mesh_;
  Setting& setting_;
  Job& job_;
  tbb::enumerable_thread_specific<Workspace> workspaces_;
  /// The budget, once it acts.
  std::int64_t most_ = 0;
  int passes_ = 0;
  bool hadWalls_ = false;
};

} // namespace

WorkingMesh runPasses(WorkingMesh mesh, Setting& setting, Job& job)
{
  return Schedule(std::move(mesh), setting, job).run();
}

} // namespace isodiamond::decimation
