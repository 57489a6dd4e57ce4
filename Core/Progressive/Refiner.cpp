#include "Core/Progressive/Refiner.h"

#include "Core/Progressive/MovingFront.h"
#include "Core/Query/Forecast/Refusal.h"
#include "Core/Query/Isosurface.h"
#include "Core/Selection/Stepper.h"

#include <atomic>

namespace isodiamond
{
namespace
{

/// Whether a leaf has the same error and the same patch under both plans.
bool haveSameErrors(const Plan& a, const Plan& b)
{
  return a.surfaceKey() == b.surfaceKey() && a.attributes == b.attributes &&
         (a.method == Method::ByFieldError) == (b.method == Method::ByFieldError);
}

bool haveSameSeeds(const Plan& a, const Plan& b)
{
  return a.preserveTopology == b.preserveTopology && a.topology == b.topology && a.capping == b.capping;
}

} // namespace

class Refiner::State
{
public:
  using QueryMaker = std::function<std::unique_ptr<Query<Surface>>(const SurfaceOptions&, Job&)>;

  /// `tables` are those of the volume, if the queries are of one.
  explicit State(QueryMaker makeQuery, Tables* tables = nullptr)
      : makeQuery_(std::move(makeQuery)), tables_(tables)
  {
    aim({}, Order::WorstFirst);
  }

  void aim(const SurfaceOptions& options, Order order)
  {
    options_ = options;
    order_ = order;
    maximumCells_ = options.budget.maximumCells;
    // A query with a limit is ready for any selection, even at full resolution.
    options_.budget = {maximumCells_ != 0 ? maximumCells_ : std::numeric_limits<std::int64_t>::max(), 0};
    stepper_.reset();
    options_.morphFrom = shown_;
  }

  Result<bool> step(double milliseconds, const Control& control)
  {
    const Deadline clock;
    bool cancelled = false;
    const auto goesOn = [&](double done)
    {
      cancelled = cancelled || (control.progress && !control.progress(done));
      return !cancelled && !interrupted_;
    };
    const auto work = [&](const Query<Surface>&, Job& job)
    {
      do
      {
        const double done = milliseconds > 0 ? std::min(1000 * clock.secondsUsed() / milliseconds, 1.0) : 0;
        job.poll(done);
        job.stage(done, done, [&] { stepper_->step(job); });
      } while (!stepper_->done() && 1000 * clock.secondsUsed() < milliseconds);
      return stepper_->done();
    };
    options_.morphFrom = shown_;
    Result<bool> result = run<bool>({control.threads, goesOn}, work);
    if (result.status != Status::Cancelled || cancelled)
      return result;
    interrupted_ = false;
    return {};
  }

  Result<Surface> surface(const Control& control)
  {
    const auto work = [&](const Query<Surface>& query, Job& job)
    {
      for (const auto& splits : selection_.sets)
        splits->number();
      selection_.residual = stepper_->residual();
      return query.mesh(selection_, job);
    };
    Result<Surface> result = run<Surface>(control, work);
    if (result.ok())
      shown_ = result.value.snapshot;
    return result;
  }

  void morphFrom(std::shared_ptr<const Snapshot> shown) { shown_ = std::move(shown); }
  void interrupt() { interrupted_ = true; }

private:
  /// The query is made anew for each call, since the tables of the last one may be gone.
  template <class Value, class Work>
  Result<Value> run(const Control& control, const Work& work)
  {
    const auto call = [&](Job& job)
    {
      Job::Phases phases(job, {when(!stepper_, Phase::Survey), Phase::Selection});
      const std::unique_ptr<Query<Surface>> query = makeQuery_(options_, job);
      catchUp(*query, job);
      query->setMemories(memories_);
      phases.start(Phase::Selection);
      return work(*query, job);
    };
    Result<Value> result = Job::run<Value>(control, call);
    if (result.status != Status::Ok && result.status != Status::Cancelled &&
        result.status != Status::InvalidOption)
      forget();
    return result;
  }

  /// Checks the memory for a surface's tables and coarsest mesh. The caller decides how far the steps go.
  void checkStart(const Plan& plan, Job& job) const
  {
    if (tables_ == nullptr ||
        (followed_ && haveSameErrors(*followed_, plan) && haveSameSeeds(*followed_, plan)))
      return;
    Workload workload = workloadOf(options_, plan, tables_->field(job).domain());
    workload.budget = 0;
    checkMemory(*tables_, workload, job);
  }

  void catchUp(Query<Surface>& query, Job& job)
  {
    checkStart(query.plan(), job);
    Deadline never;
    Job::Phases phases(job, {Phase::DistanceTables, Phase::Merging});
    std::vector<Goal> goals = query.goals(never, job);
    if (stepper_ && std::ranges::equal(goals, goals_, {}, &Goal::edition, &Goal::edition))
    {
      std::ranges::move(goals, goals_.begin());
      return;
    }
    stepper_.reset();
    goals_ = std::move(goals);
    const Plan& plan = query.plan();
    if (!followed_ || !haveSameErrors(*followed_, plan))
    {
      forget();
      memories_.resize(plan.isovalues.size());
      for (const Goal& goal : goals_)
        fronts_.emplace_back(goal.coverage->domain());
    }
    if (followed_ && !haveSameSeeds(*followed_, plan))
      for (MovingFront& front : fronts_)
        front.reseed();
    if (maximumCells_ > 0)
      selection_.sets.clear();
    selection_.sets.resize(goals_.size());
    followed_ = plan;

    auto stepper = std::make_unique<Stepper>(maximumCells_, order_);
    phases.start(Phase::Merging);
    for (std::size_t i = 0; i < goals_.size(); ++i)
    {
      const Job::Stage stage = Job::Stage::part(job, i, goals_.size());
      const std::vector<Diamond> unsettled = fronts_[i].follow(goals_[i], selection_.sets[i], job);
      job.quietly(
          [&]
          { stepper->add(goals_[i], *selection_.sets[i], fronts_[i].failures(goals_[i]), unsettled, job); });
    }
    stepper_ = std::move(stepper);
  }

  void forget()
  {
    stepper_.reset();
    followed_.reset();
    fronts_.clear();
    memories_.clear();
    selection_ = {};
  }

  QueryMaker makeQuery_;
  Tables* tables_;
  SurfaceOptions options_;
  Order order_ = Order::WorstFirst;
  std::int64_t maximumCells_ = 0;
  std::atomic<bool> interrupted_ = false;
  std::shared_ptr<const Snapshot> shown_;

  /// The plan that the fronts were made for.
  std::optional<Plan> followed_;
  /// Valid only within a call. Each goal has a front and a set.
  std::vector<Goal> goals_;
  std::vector<MovingFront> fronts_;
  Selection selection_;
  std::vector<PatchMemory> memories_;
  /// Null until the sets have caught up with the aim.
  std::unique_ptr<Stepper> stepper_;
};

Refiner::Refiner(Hierarchy& hierarchy)
    : state_(std::make_unique<State>(
          [&tables = hierarchy.tables()](const SurfaceOptions& options, Job& job)
          {
            rejectContour(options.refinement);
            return isosurfaceQuery(tables, options, job);
          },
          &hierarchy.tables()))
{
}

Refiner::Refiner(ModelFile& file)
    : state_(std::make_unique<State>([&file](const SurfaceOptions& options, Job&)
                                     { return file.query(options); }))
{
}

Refiner::Refiner(Model model)
    : state_(std::make_unique<State>([model = std::move(model)](const SurfaceOptions& options, Job&)
                                     { return model.query(options); }))
{
}

Refiner::Refiner(Refiner&&) noexcept = default;
Refiner& Refiner::operator=(Refiner&&) noexcept = default;
Refiner::~Refiner() = default;

void Refiner::aim(const SurfaceOptions& options, Order order)
{
  state_->aim(options, order);
}

Result<bool> Refiner::step(double milliseconds, const Control& control)
{
  return state_->step(milliseconds, control);
}

void Refiner::interrupt()
{
  state_->interrupt();
}

void Refiner::morphFrom(std::shared_ptr<const Snapshot> shown)
{
  state_->morphFrom(std::move(shown));
}

Result<Surface> Refiner::surface(const Control& control)
{
  return state_->surface(control);
}

} // namespace isodiamond
