#include "Core/Meshing/Query.h"

#include "Core/Meshing/CountSearch.h"
#include "Core/Selection/Stepper.h"

namespace isodiamond
{
namespace
{

std::int64_t cellsIn(const Surface& surface)
{
  return static_cast<std::int64_t>(surface.triangleCount() + surface.lines.size() / 2);
}

std::int64_t cellsIn(const Solid& solid)
{
  return static_cast<std::int64_t>(solid.tetrahedronCount() + solid.triangles.size() / 3);
}

template <class Mesh>
class Answer
{
public:
  Answer(Query<Mesh>& query, Job& job)
      : query_(query), options_(query.plan().options), job_(job), deadline_(options_.budget.milliseconds),
        goals_(job.stage(0, prepared(), [&] { return query.goals(deadline_, job); }))
  {
  }

  Mesh mesh()
  {
    const Job::Stage stage(job_, prepared(), 1);
    const std::int64_t most = options_.budget.maximumCells;
    if (!options_.budget.limited())
      return unlimited();
    return most > 0 && (options_.capping || options_.decimate) ? fitted(most) : within(most, deadline_).mesh;
  }

private:
  struct Attempt
  {
    Mesh mesh;
    Selection selection;
    /// The cells before caps and decimation.
    std::int64_t selected = 0;
  };

  // Fractions of the progress: of the whole for the tables, and of the rest for selection.
  [[nodiscard]] double prepared() const
  {
    const double share = options_.refinement == Refinement::Distance     ? 0.2
                         : options_.refinement == Refinement::FieldValue ? 0.5
                                                                         : 0.05;
    return options_.decimate ? share / 5 : share;
  }
  [[nodiscard]] double selected() const
  {
    return goals_.empty() ? 0 : options_.decimate ? 0.15 : options_.capping ? 0.5 : 0.7;
  }

  template <class Fill>
  Selection select(const Fill& fill)
  {
    Selection selection;
    for (std::size_t i = 0; i < goals_.size(); ++i)
    {
      const Job::Stage stage = Job::Stage::part(job_, i, goals_.size());
      fill(goals_[i], *selection.sets.emplace_back(std::make_unique<SplitSet>(goals_[i].coverage->domain())));
    }
    return selection;
  }

  Mesh unlimited()
  {
    const auto fill = [&](const Goal& goal, SplitSet& splits) { isodiamond::select(goal, splits, job_); };
    const Selection selection = job_.stage(0, selected(), [&] { return select(fill); });
    return job_.stage(selected(), 1, [&] { return query_.mesh(selection, job_); });
  }

  /// 0 cells is no limit.
  Attempt within(std::int64_t cells, const Deadline& deadline)
  {
    Stepper stepper(cells, Order::WorstFirst);
    const auto start = [&](const Goal& goal, SplitSet& splits)
    {
      job_.stage(0, 0.5, [&] { refine(splits, goal, goal.rule.required, job_); });
      job_.stage(0.5, 1,
                 [&]
                 { stepper.add(goal, splits, failuresOf(goal.rule, goal.tolerance), splits.list(), job_); });
    };
    const double trialTime = deadline.secondsUsed() + 0.12 * deadline.secondsLeft();
    Selection selection = job_.stage(0, 0.1 * selected(), [&] { return select(start); });
    const auto stepWhile = [&](const auto& goesOn)
    {
      while (!stepper.done() && goesOn())
      {
        // How many there will be is not known.
        const auto splits = static_cast<double>(stepper.splits());
        const double done = selected() * (0.1 + 0.9 * splits / (splits + 1e5));
        job_.stage(done, done, [&] { stepper.step(job_); });
      }
    };
    const auto finish = [&]
    {
      for (const auto& splits : selection.sets)
        splits->number();
      selection.shortfall = stepper.shortfall();
      return query_.mesh(selection, job_);
    };

    stepWhile([&] { return !deadline.finite() || deadline.secondsUsed() < trialTime; });
    if (!stepper.done())
    {
      // A coarse mesh tells how much time to leave for the last.
      const double before = deadline.secondsUsed();
      Mesh trial = job_.stage(0, 0, finish);
      const std::int64_t splits = stepper.splits();
      const double perSplit = (deadline.secondsUsed() - before) / static_cast<double>(splits);
      const auto inTime = [&]
      { return deadline.secondsLeft() > 1.2 * perSplit * static_cast<double>(stepper.splits()); };
      stepWhile(inTime);
      if (stepper.splits() == splits)
        return {std::move(trial), std::move(selection), stepper.cells()};
    }
    Mesh mesh = job_.stage(selected(), 1, finish);
    return {std::move(mesh), std::move(selection), stepper.cells()};
  }

  /// Caps and decimation change the count, so this searches for the selection that ends within the budget.
  Mesh fitted(std::int64_t most)
  {
    const bool timed = deadline_.finite();
    CountSearch search(most, options_.decimate);
    std::optional<Mesh> best;
    Selection tooFine;
    std::int64_t allowed = options_.decimate && !timed ? std::numeric_limits<std::int64_t>::max() : most;
    for (int turn = 0; !search.exhausted(); ++turn)
    {
      Attempt attempt = job_.stage(1 - std::exp2(-turn), 1 - std::exp2(-turn - 1),
                                   [&] { return within(allowed, turn == 0 ? deadline_ : Deadline()); });
      const std::int64_t cells = cellsIn(attempt.mesh);
      const bool complete = attempt.selection.shortfall.error == 0;
      const bool coarsest = allowed == 1 || attempt.selected > allowed;
      if (search.fits(cells) || (cells <= most ? complete || timed : coarsest && !best))
        return std::move(attempt.mesh);
      if (cells > most)
        tooFine = std::move(attempt.selection);
      else if (!best || cells > cellsIn(*best))
        best = std::move(attempt.mesh);
      allowed = static_cast<std::int64_t>(
          std::clamp(search.next(static_cast<double>(attempt.selected), cells), 1.0, 1e18));
    }
    const bool loosens =
        options_.decimate && options_.refinement == Refinement::Distance && !tooFine.sets.empty();
    return loosens ? loosened(std::move(tooFine), std::move(*best), most) : std::move(*best);
  }

  /// Where one more split takes the count from too few to too many, the tolerance of decimation can still go
  /// by degrees.
  Mesh loosened(Selection selection, Mesh best, std::int64_t most)
  {
    const Job::Stage stage(job_, 1, 1);
    const double base = std::max(selection.shortfall.base, goals_[0].tolerance.base());
    selection.shortfall.error = std::max<double>(selection.shortfall.error, leastError);
    CountSearch search(most, true);
    for (double fineness = 0.5; !search.exhausted() && !search.fits(cellsIn(best)) && fineness > 0x1p-20;)
    {
      selection.shortfall.base = base / std::min(fineness, 1.0);
      Mesh mesh = query_.mesh(selection, job_);
      const std::int64_t cells = cellsIn(mesh);
      if (cells <= most && cells > cellsIn(best))
        best = std::move(mesh);
      fineness = search.next(fineness, cells);
    }
    return best;
  }

  Query<Mesh>& query_;
  const SurfaceOptions& options_;
  Job& job_;
  Deadline deadline_;
  std::vector<Goal> goals_;
};

} // namespace

template <class Mesh>
Mesh answer(Query<Mesh>& query, Job& job)
{
  return Answer<Mesh>(query, job).mesh();
}

template Surface answer(Query<Surface>&, Job&);
template Solid answer(Query<Solid>&, Job&);

} // namespace isodiamond
