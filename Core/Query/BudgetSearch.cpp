#include "Core/Query/BudgetSearch.h"

#include "Core/Query/CountSearch.h"
#include "Core/Selection/Stepper.h"

namespace isodiamond
{
namespace
{

template <class Mesh>
std::int64_t cellsIn(const Mesh& mesh)
{
  return static_cast<std::int64_t>(mesh.cellCount());
}

template <class Mesh>
class Search
{
public:
  Search(Query<Mesh>& query, std::vector<Goal> goals, const Deadline& deadline, double selected, Job& job)
      : query_(query), plan_(query.plan()), job_(job), deadline_(deadline), goals_(std::move(goals)),
        selected_(selected)
  {
  }

  Mesh mesh()
  {
    const std::int64_t most = plan_.budget.maximumCells;
    if (most == 0)
      return timed();
    if (plan_.decimate)
      return decimated(most);
    Attempt attempt = plan_.capping ? capped(most) : within(most, deadline_);
    // The rims and the topology may need too many cells from the hierarchy, but decimation can do with fewer.
    if (std::is_same_v<Mesh, Surface> && cellsIn(attempt.mesh) > most && !goals_[0].coverage->domain().is2D())
    {
      attempt.selection.residual = {attempt.selection.residual.error, most, 0, true};
      return job_.stage(1, 1, [&] { return query_.mesh(attempt.selection, job_); });
    }
    return std::move(attempt.mesh);
  }

private:
  struct Attempt
  {
    Mesh mesh;
    Selection selection;
    /// The cells before caps and decimation.
    std::int64_t selected = 0;
    /// Whether time stopped it.
    bool late = false;
  };

  Mesh timed()
  {
    // Testing a distance is so much quicker than measuring it that it is worth trying the tolerance at once.
    const bool worthTrying =
        query_.plan().proven && !plan_.decimate && !goals_.empty() && !goals_[0].rule.byMeasure;
    Selection selection;
    const auto selects = [&]
    {
      return job_.finishesWithin(0.35 * deadline_.secondsLeft(), false,
                                 [&](Job& job) { selection = selectAll(goals_, job); });
    };
    if (worthTrying && job_.quietly(selects))
      return query_.mesh(selection, job_);
    // Measuring the top levels would take most of the time, and prove next to nothing.
    if (worthTrying && deadline_.secondsLeft() < 15 * query_.secondsOfProofs())
    {
      Deadline past = Deadline::past();
      deadline_.pausedDuring([&]() -> auto&
                             { return goals_ = job_.quietly([&] { return query_.goals(past, job_); }); });
    }
    return within(0, deadline_).mesh;
  }

  /// 0 cells is no limit. `asked` goes to the mesh, with the selection's error.
  Attempt within(std::int64_t cells, const Deadline& deadline, ResidualError asked = {})
  {
    Stepper stepper(cells, Order::WorstFirst);
    if (plan_.method == Method::ByDistance && !query_.plan().proven)
      stepper.stopSteadying();
    const auto start = [&](const Goal& goal, SplitSet& splits)
    {
      job_.stage(0, 0.5, [&] { refine(splits, goal, goal.rule.required, job_); });
      job_.stage(0.5, 1,
                 [&]
                 { stepper.add(goal, splits, failuresOf(goal.rule, goal.tolerance), splits.list(), job_); });
    };
    const double trialTime = deadline.secondsUsed() + 0.12 * deadline.secondsLeft();
    Selection selection = job_.stage(0, 0.1 * selected_, [&] { return selectEach(goals_, start, job_); });
    const auto stepWhile = [&](const auto& goesOn)
    {
      while (!stepper.done() && goesOn())
      {
        // How many there will be is not known.
        const auto splits = static_cast<double>(stepper.splits());
        const double done = selected_ * (0.1 + 0.9 * splits / (splits + 1e5));
        job_.stage(done, done, [&] { stepper.step(job_); });
      }
    };
    const auto finish = [&]
    {
      for (const auto& splits : selection.sets)
        splits->number();
      selection.residual = asked;
      selection.residual.error = stepper.residual().error;
      return query_.mesh(selection, job_);
    };

    stepWhile([&] { return !deadline.finite() || deadline.secondsUsed() < trialTime; });
    if (!stepper.done())
    {
      // A coarse mesh tells how much time to leave for the last.
      const double before = deadline.secondsUsed();
      Mesh trial = job_.quietly(finish);
      const std::int64_t splits = stepper.splits();
      const double perSplit = (deadline.secondsUsed() - before) / static_cast<double>(splits);
      const auto inTime = [&]
      { return deadline.secondsLeft() > 1.2 * perSplit * static_cast<double>(stepper.splits()); };
      stepWhile(inTime);
      if (stepper.splits() == splits)
        return {std::move(trial), std::move(selection), stepper.cells(), true};
    }
    Mesh mesh = job_.stage(selected_, 1, finish);
    return {std::move(mesh), std::move(selection), stepper.cells(), !stepper.done()};
  }

  /// The decimator meets the budget. It keeps the topology, so where that is too much and need not be kept,
  /// it starts from ever coarser selections.
  Mesh decimated(std::int64_t most)
  {
    const ResidualError asked{.mostTriangles = most};
    Mesh mesh;
    if (deadline_.finite())
      mesh = within(0, deadline_, asked).mesh;
    else
    {
      Selection selection;
      if (!plan_.startsFromCells() || !query_.meshesCells())
        selection = job_.stage(0, selected_, [&] { return selectAll(goals_, job_); });
      selection.residual = asked;
      mesh = job_.stage(selected_, 1, [&] { return query_.mesh(selection, job_); });
    }
    const Job::Stage quiet = Job::Stage::quiet(job_, 1);
    for (std::int64_t allowed = 8 * most;
         cellsIn(mesh) > most && !plan_.preserveTopology && allowed > most / 4; allowed /= 4)
    {
      Attempt attempt = within(allowed, Deadline(), {.mostTriangles = most, .squeezed = true});
      if (cellsIn(attempt.mesh) < cellsIn(mesh))
        mesh = std::move(attempt.mesh);
      if (attempt.selected > allowed)
        break;
    }
    return mesh;
  }

  /// Caps change the count, so this searches for the selection that ends within the budget.
  Attempt capped(std::int64_t most)
  {
    CountSearch search(most, false);
    Attempt best;
    std::int64_t allowed = most;
    for (int turn = 0; !search.exhausted(); ++turn)
    {
      // Each try leaves as much time for those after it.
      const Deadline share(deadline_.finite() ? std::max(500 * deadline_.secondsLeft(), 1e-6) : 0);
      Attempt attempt =
          job_.stage(1 - std::exp2(-turn), 1 - std::exp2(-turn - 1), [&] { return within(allowed, share); });
      const std::int64_t cells = cellsIn(attempt.mesh);
      const bool late = attempt.late;
      const bool coarsest = allowed == 1 || attempt.selected > allowed;
      if (CountSearch::fits(cells, most) ||
          (cells <= most ? attempt.selection.residual.error == 0 : coarsest && best.selection.sets.empty()))
        return attempt;
      allowed = static_cast<std::int64_t>(
          std::clamp(search.next(static_cast<double>(attempt.selected), cells), 1.0, 1e18));
      if (cells <= most && cells >= cellsIn(best.mesh))
        best = std::move(attempt);
      if (late && !best.selection.sets.empty())
        break;
    }
    return best;
  }

  Query<Mesh>& query_;
  const Plan& plan_;
  Job& job_;
  Deadline deadline_;
  std::vector<Goal> goals_;
  double selected_;
};

} // namespace

template <class Mesh>
Mesh meshWithinBudget(Query<Mesh>& query, std::vector<Goal> goals, const Deadline& deadline, double selected,
                      Job& job)
{
  return Search<Mesh>(query, std::move(goals), deadline, selected, job).mesh();
}

template Surface meshWithinBudget(Query<Surface>&, std::vector<Goal>, const Deadline&, double, Job&);
template Solid meshWithinBudget(Query<Solid>&, std::vector<Goal>, const Deadline&, double, Job&);

} // namespace isodiamond
