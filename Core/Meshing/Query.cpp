#include "Core/Meshing/Query.h"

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
    return !options_.budget.limited()                            ? unlimited()
           : most > 0 && (options_.capping || options_.decimate) ? fitted(most)
                                                                 : within(most, deadline_).mesh;
  }

private:
  struct Attempt
  {
    Mesh mesh;
    /// Before caps and decimation.
    std::int64_t selected = 0;
    /// Whether more cells would have changed nothing.
    bool complete = false;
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
    const auto finish = [&]() -> Attempt
    {
      for (const auto& splits : selection.sets)
        splits->number();
      selection.shortfall = stepper.shortfall();
      return {query_.mesh(selection, job_), stepper.cells(), selection.shortfall.error == 0};
    };

    stepWhile([&] { return !deadline.finite() || deadline.secondsUsed() < trialTime; });
    if (!stepper.done())
    {
      // A coarse mesh tells how much time to leave for the last.
      const double before = deadline.secondsUsed();
      Attempt trial = job_.stage(0, 0, finish);
      const std::int64_t splits = stepper.splits();
      const double perSplit = (deadline.secondsUsed() - before) / static_cast<double>(splits);
      const auto inTime = [&]
      { return deadline.secondsLeft() > 1.2 * perSplit * static_cast<double>(stepper.splits()); };
      stepWhile(inTime);
      if (stepper.splits() == splits)
        return trial;
    }
    return job_.stage(selected(), 1, finish);
  }

  /// Caps and decimation change the count, so this searches for the selection that ends within the budget.
  Mesh fitted(std::int64_t most)
  {
    constexpr int patience = 12;
    struct Sample
    {
      double selected;
      double cells;
    };
    std::optional<Sample> under;
    std::optional<Sample> over;
    std::optional<Mesh> best;
    const bool timed = deadline_.finite();
    std::int64_t allowed = options_.decimate && !timed ? std::numeric_limits<std::int64_t>::max() : most;
    for (int turn = 0;; ++turn)
    {
      Attempt attempt = job_.stage(1 - std::exp2(-turn), 1 - std::exp2(-turn - 1),
                                   [&] { return within(allowed, turn == 0 ? deadline_ : Deadline()); });
      const std::int64_t cells = cellsIn(attempt.mesh);
      const Sample sample{static_cast<double>(attempt.selected), static_cast<double>(cells)};
      if (cells <= most && (attempt.complete || timed || cells >= most - most / 11))
        return std::move(attempt.mesh);
      if (cells > most && !best && (allowed == 1 || attempt.selected > allowed))
        return std::move(attempt.mesh);
      if (cells <= most && (!best || cells > cellsIn(*best)))
        best = std::move(attempt.mesh);
      (cells <= most ? under : over) = sample;
      if (best && turn >= patience)
        return std::move(*best);

      const double target = 0.96 * static_cast<double>(most);
      double next = options_.decimate ? std::max(sample.selected, 1.0) * target / std::max(sample.cells, 1.0)
                                      : sample.selected + target - sample.cells;
      if (under && over)
        next = std::lerp(under->selected, over->selected,
                         std::clamp((target - under->cells) / (over->cells - under->cells), 0.1, 0.9));
      // The count need not follow the selection, so a search that has not yet fitted hurries down.
      if (!best && turn >= 2)
        next = std::min(next, sample.selected * (turn < patience ? 0.7 : 0.1));
      allowed = static_cast<std::int64_t>(std::clamp(next, 1.0, 1e18));
    }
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
