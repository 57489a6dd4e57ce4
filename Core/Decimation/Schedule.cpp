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
constexpr std::int64_t roughBlock = 80'000;
constexpr std::int64_t fineBlock = 16'000;
/// A light mesh still has about so many blocks for the threads to share, if those are not too small.
constexpr std::int64_t leastBlocks = 8;
constexpr std::int64_t leastBlock = 3'000;
/// Passes end with one that drops less than this share of the triangles.
constexpr double worthwhileShare = 0.01;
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
      reduce(true);
    coarsenCaps();
    most_ = setting_.options.maximumTriangles;
    if (isOver())
      meetBudget();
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
    return workspace;
  }

  /// Returns whether another such pass could be worthwhile.
  bool pass(std::int64_t size, const Edit& edit)
  {
    // The first pass has the most to do, and how many will follow is not known.
    const Job::Stage stage(job_, {1 - std::pow(0.6, passes_), 1 - std::pow(0.6, passes_ + 1)});
    const std::int64_t before = count();
    std::optional<Blocks> blocks;
    job_.quietly(
        [&] { blocks.emplace(mesh_, std::clamp(before / leastBlocks, leastBlock, size), passes_++, job_); });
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

  [[nodiscard]] bool goesOn() const { return most_ == 0 || isOver(); }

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
    for (int turn = 0; goesOn() && (pass(size, edit) || (turn == 0 && hadWalls_));)
      ++turn;
  }

  void reduce(bool roughly)
  {
    if (roughly)
      pass(roughBlock, edits(true, false));
    // The walls of blocks leave bands of small triangles, and rough edits are the quick way through those.
    for (bool bands = roughly; bands && goesOn();)
    {
      const std::int64_t before = count();
      bands = pass(fineBlock, edits(true, true)) && count() < before / 4;
    }
    repeat(fineBlock, edits(false, true));
  }

  void coarsenCaps()
  {
    if (std::ranges::count(setting_.options.kinds, true, &DecimationOptions::Group::cap) == 0)
      return;
    const std::int64_t most = std::exchange(most_, 0);
    repeat(roughBlock, [](Workspace& workspace, std::int64_t) { collapseInCaps(workspace); });
    most_ = most;
  }

  /// A tolerance at which the mesh will still be over the budget, from trials on a few blocks.
  float firstTolerance()
  {
    constexpr std::int64_t trials = 6;
    // The walls of blocks hold up about this share of the triangles.
    constexpr double leastShare = 0.15;
    std::vector<float> tolerances{4 * setting_.rounding};
    while (tolerances.back() < widest)
      tolerances.push_back(tolerances.back() * 2);
    const Job::Stage quiet = Job::Stage::quiet(job_);
    Blocks blocks(mesh_, fineBlock, 0, job_);
    const std::span<Block> all = blocks.all();
    std::vector<std::vector<std::int64_t>> dropped(std::min(trials, std::ssize(all)));
    const auto blockOf = [&](std::size_t i) -> Block&
    { return all[(2 * i + 1) * all.size() / (2 * dropped.size())]; };
    job_.forEach(std::ssize(dropped),
                 [&](std::int64_t i)
                 {
                   EditLog log(load(blocks, blockOf(i)));
                   for (const float tolerance : tolerances)
                   {
                     collapseRoughly(log, tolerance, unlimited);
                     dropped[i].push_back(log.workspace().mesh.dropped());
                   }
                 });
    const double share = static_cast<double>(most_) / static_cast<double>(count());
    const double wanted = std::max(leastShare, std::min(roughExcess * share, 0.6 + 0.4 * share));
    for (std::size_t level = 1; level < tolerances.size(); ++level)
    {
      double room = 0;
      for (std::size_t i = 0; i < dropped.size(); ++i)
        room += (1 - wanted) * static_cast<double>(blockOf(i).own.size()) -
                static_cast<double>(dropped[i][level]);
      if (room < 0)
        return tolerances[level - 1];
    }
    return tolerances[0];
  }

  void meetBudget()
  {
    if (!(setting_.tolerance > setting_.rounding))
    {
      setting_.tolerance = firstTolerance();
      pass(roughBlock, edits(true, false));
      while (static_cast<double>(count()) > roughExcess * static_cast<double>(most_) &&
             setting_.tolerance < widest)
      {
        const std::int64_t before = count();
        pass(roughBlock, edits(true, false));
        // Noise can hold up the rough passes, where the fine ones would go far.
        if (8 * count() > 7 * before ||
            static_cast<double>(count()) <= roughExcess * static_cast<double>(most_))
          break;
        setting_.tolerance *= std::clamp(
            static_cast<float>(count()) / static_cast<float>(1.5 * roughExcess * static_cast<double>(most_)),
            1.0F, 2.0F);
      }
      reduce(false);
    }
    // The count goes about as one over a power of the tolerance.
    double power = 1.5;
    while (isOver() && setting_.tolerance < widest)
    {
      const auto before = static_cast<double>(count());
      const double ratio = before / static_cast<double>(most_);
      const double factor = std::clamp(std::pow(ratio, 1 / power), 1.04, 2.0);
      setting_.tolerance *= static_cast<float>(factor);
      setting_.arrays.loosen(factor);
      reduce(ratio > 2 * roughExcess);
      if (isOver())
        coarsenCaps();
      power = std::max(std::log(before / static_cast<double>(count())) / std::log(factor), power / 3);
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
