#include "Core/Pieces/Budgets.h"

#include "Core/Query/CountSearch.h"

#include <map>
#include <tbb/enumerable_thread_specific.h>

namespace isodiamond
{
namespace
{

/// A failing leaf, by the diamond that would split it.
struct Waiting
{
  Diamond diamond;
  float error;
  float weighted;

  /// Errors are often equal. This separates them, by up to a sixteenth, so that any cell count can be
  /// reached.
  [[nodiscard]] double urgency() const
  {
    const auto p = diamond.centre().as<std::uint64_t>();
    const std::uint64_t hash =
        (p.x * 0x9e3779b97f4a7c15 + p.y * 0xc2b2ae3d27d4eb4f + p.z * 0x165667b19e3779f9) >> 40;
    const double share = std::ldexp(static_cast<double>(hash), -24);
    // The children of a leaf that is exact but for rounding have its error too. They must be far less urgent,
    // or all would split at once.
    constexpr float rounding = 1e-5F;
    return weighted < rounding ? leastError * std::exp2(2.5 * (diamond.scale + share))
                               : weighted * (1 + share / 16);
  }
};

using WaitingLists = tbb::enumerable_thread_specific<std::vector<Waiting>>;

/// Splits what a goal requires, and what it wants with more than an urgency. It lists the others.
Criterion urgentOf(const Goal& goal, double threshold, WaitingLists& passed)
{
  return [failures = failuresOf(goal.rule, goal.tolerance), tolerance = goal.tolerance, threshold,
          &passed](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    const ChildErrors errors = failures(diamond, shape, leaves);
    if (errors == ChildErrors{})
      return 0U;
    const double weight = tolerance.weightOf(diamond);
    unsigned urgent = 0;
    for (int child = 0; child < shape.childCount; ++child)
    {
      const Waiting leaf{shape.child(diamond, child), errors[child], weighted(errors[child], weight)};
      if (leaf.error == unboundedError || (leaf.error != 0 && leaf.urgency() > threshold))
        urgent |= 1U << child;
      else if (leaf.error != 0)
        passed.local().push_back(leaf);
    }
    return urgent;
  };
}

/// The worst of the leaves that still fail.
struct Rest
{
  double error = 0;
  double urgency = 0;

  static Rest worse(const Rest& a, const Rest& b)
  {
    return {std::max(a.error, b.error), std::max(a.urgency, b.urgency)};
  }
};

template <class Mesh>
class Search
{
public:
  using Outcome = typename Extraction<Mesh>::Outcome;

  Search(Extraction<Mesh>& extraction, Job& job)
      : extraction_(extraction), job_(job), most_(extraction.plan().budget.maximumCells)
  {
  }

  Outcome run()
  {
    const Plan& plan = extraction_.plan();
    if (plan.decimate && !extraction_.clock().finite())
      if (Outcome outcome = decimated(); !isOver(outcome) || plan.preserveTopology)
        return outcome;
    best_ = attempt(std::numeric_limits<double>::infinity());
    // The rims, the seams and the topology need too many cells from the hierarchy.
    if (isOver(best_.outcome) && std::is_same_v<Mesh, Surface> && !extraction_.whole().is2D())
      return loosened(best_.selections, std::move(best_.outcome));
    if (isOver(best_.outcome))
      return std::move(best_.outcome);

    // The cells are about in proportion to the setting, which is one over the threshold.
    std::optional<CountSearch> search;
    double setting = 0;
    double haste = 1;
    while (best_.urgency > 0 && (most_ == 0 || !CountSearch::fits(best_.outcome.cells, most_)) &&
           !(search && search->exhausted()))
    {
      const double affordable = affordableGrowth();
      if (affordable < leastGrowth)
        break;
      const double reached = 1 / best_.urgency;
      const auto cells = static_cast<double>(best_.outcome.cells + 1);
      const double wanted =
          std::clamp(most_ > 0 ? 0.96 * static_cast<double>(most_) / cells : affordable, 1.01, affordable);
      setting = search ? std::max(setting, reached * (1 + 1e-9))
                       : reached * std::min(std::pow(wanted, haste), affordable);

      Attempt next = attempt(1 / setting);
      haste *= static_cast<double>(next.outcome.cells) < cells * std::sqrt(wanted) ? 2 : 1;
      if (isOver(next.outcome) && !search)
        search.emplace(most_, true).next(reached, best_.outcome.cells);
      if (search)
        setting = search->next(setting, next.outcome.cells);
      if (!isOver(next.outcome))
        best_ = std::move(next);
    }
    return std::move(best_.outcome);
  }

private:
  struct Attempt
  {
    std::vector<Selection> selections;
    Outcome outcome;
    /// The highest urgency that is left.
    double urgency = 0;
  };

  /// Of the setting, from one attempt to the next.
  static constexpr double leastGrowth = 1.2;
  static constexpr double mostGrowth = 4;

  [[nodiscard]] bool isOver(const Outcome& outcome) const { return most_ > 0 && outcome.cells > most_; }

  /// The slowest process decides.
  [[nodiscard]] double affordableGrowth() const
  {
    const Deadline& clock = extraction_.clock();
    if (!clock.finite())
      return mostGrowth;
    return extraction_.collectives().reduce(std::min(clock.secondsLeft() / lastSeconds_, mostGrowth),
                                            [](double a, double b) { return std::min(a, b); });
  }

  /// It starts from the best so far.
  Attempt attempt(double threshold)
  {
    const double before = extraction_.clock().secondsUsed();
    // How many there will be is not known.
    const Job::Stage stage(job_, {1 - std::pow(0.85, turns_), 1 - std::pow(0.85, turns_ + 1)});
    ++turns_;
    Attempt next;
    for (const Selection& selection : best_.selections)
    {
      Selection& copy = next.selections.emplace_back();
      for (const auto& splits : selection.sets)
        copy.sets.push_back(splits->copy());
    }

    std::map<std::pair<std::size_t, std::size_t>, WaitingLists> passed;
    const auto adapt = [&](Goal& goal, std::size_t own, std::size_t index) {
      goal.rule.wanted = urgentOf(goal, threshold, passed[{own, index}]);
    };
    job_.stage(0, 0.7, [&] { extraction_.select(next.selections, adapt, job_); });
    Rest rest;
    for (const auto& [where, lists] : passed)
      for (const std::vector<Waiting>& list : lists)
        for (const Waiting& leaf : list)
          if (!next.selections[where.first].sets[where.second]->contains(leaf.diamond))
            rest = Rest::worse(rest, {leaf.error, leaf.urgency()});
    rest = extraction_.collectives().reduce(rest, Rest::worse);

    next.urgency = rest.urgency;
    next.outcome = job_.stage(0.7, 1, [&] { return extraction_.mesh(next.selections, {rest.error}, job_); });
    lastSeconds_ = extraction_.clock().secondsUsed() - before;
    return next;
  }

  Outcome decimated()
  {
    const Job::Stage stage(job_, {0, 1 - std::pow(0.85, turns_ = 6)});
    std::vector<Selection> selections(extraction_.count());
    if (!extraction_.plan().startsFromCells())
      job_.stage(0, 0.2,
                 [&]
                 {
                   selections.clear();
                   extraction_.select(selections, {}, job_);
                 });
    return loosened(selections, job_.stage(0.2, 1, [&] { return extraction_.mesh(selections, {}, job_); }));
  }

  /// No subdomain knows its share, so this searches for one tolerance of decimation for all.
  Outcome loosened(std::vector<Selection>& selections, Outcome best)
  {
    // In voxels: the first tolerance, if the plan has none.
    constexpr double firstTolerance = 0.25;
    // The most by which a tolerance changes from one try to the next.
    constexpr double widestStep = 8;
    const auto quiet = Job::Stage::quiet(job_, 1 - std::pow(0.85, turns_));
    const Plan& plan = extraction_.plan();
    ResidualError residual = best.residual;
    residual.squeezed = !plan.decimate || plan.decimation() == Tolerance::unlimited;
    const double planned = residual.squeezed ? 0 : plan.decimation();
    CountSearch search(most_, true);
    double setting = 1 / firstTolerance;
    if (planned > 0)
      setting = std::max(search.next(1 / planned, best.cells), 1 / (planned * widestStep));
    for (bool done = !isOver(best); !done;)
    {
      residual.decimation = 1 / setting;
      Outcome outcome = extraction_.mesh(selections, residual, job_);
      const std::int64_t cells = outcome.cells;
      const double next = std::clamp(search.next(setting, cells), setting / widestStep, setting * widestStep);
      // A mesh that does not answer to a large tolerance is as small as it gets.
      done = CountSearch::fits(cells, most_) || search.exhausted() ||
             (isOver(best) && isOver(outcome) && residual.decimation > widestStep &&
              cells > best.cells - best.cells / 32 && residual.decimation > 2 * best.residual.decimation) ||
             residual.decimation > 0x1p32;
      if (isOver(best) ? cells < best.cells : !isOver(outcome) && cells > best.cells)
        best = std::move(outcome);
      setting = next;
    }
    return best;
  }

  Extraction<Mesh>& extraction_;
  Job& job_;
  std::int64_t most_;
  Attempt best_;
  int turns_ = 0;
  double lastSeconds_ = 0;
};

} // namespace

template <class Mesh>
typename Extraction<Mesh>::Outcome withinBudget(Extraction<Mesh>& extraction, Job& job)
{
  return Search<Mesh>(extraction, job).run();
}

template Extraction<Surface>::Outcome withinBudget(Extraction<Surface>&, Job&);
template Extraction<Solid>::Outcome withinBudget(Extraction<Solid>&, Job&);

} // namespace isodiamond
