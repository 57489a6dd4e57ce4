// One running call: its threads, its progress and its cancellation.
#pragma once

#include "Core/Support/Memory.h"
#include "Core/Support/Phases.h"
#include "Core/Support/Status.h"

#include <cstdint>
#include <functional>
#include <new>
#include <thread>
#include <utility>

namespace isodiamond
{

class Job
{
public:
  /// A grain for forRanges() where an index takes a few nanoseconds, so that a task outweighs its overhead.
  static constexpr std::int64_t lightGrain = 1 << 15;

  /// Runs `work(Job&)` on the threads that `control` allows, and turns what it throws into a status.
  template <class Value, class Work>
  static Result<Value> run(const Control& control, Work&& work)
  {
    Result<Value> result;
    Job job(control);
    try
    {
      job.execute([&] { result.value = work(job); });
    }
    catch (const Failure& failure)
    {
      return {failure.status(), failure.what(), {}};
    }
    catch (const std::bad_alloc&)
    {
      return {Status::OutOfMemory, "Out of memory. " + job.advice(), {}};
    }
    catch (const std::exception& error)
    {
      return {Status::InternalError, std::string("An internal error stopped the query: ") + error.what(), {}};
    }
    return result;
  }

  /// Calls `body(begin, end)` in parallel on the runs of `grain` indices that make up [0, count).
  void forRanges(std::int64_t count, std::int64_t grain,
                 const std::function<void(std::int64_t, std::int64_t)>& body);

  /// Calls `body(index)` in parallel. Each call should be worth microseconds at least.
  void forEach(std::int64_t count, const std::function<void(std::int64_t)>& body);

  /// The same, for shorter calls: a task takes `grain` consecutive indices.
  template <class Body>
  void forEach(std::int64_t count, std::int64_t grain, const Body& body)
  {
    forRanges(count, grain,
              [body](std::int64_t begin, std::int64_t end)
              {
                for (std::int64_t i = begin; i < end; ++i)
                  body(i);
              });
  }

  /// Reports that `fraction` of the current stage is done, and throws if the caller cancels or memory is
  /// about to run out. Any thread may call it.
  void poll(double fraction);

  /// Says what the user can change, should memory run out.
  void advise(std::string advice) { advice_ = std::move(advice); }

  /// Runs `work`, but gives up and returns false once the time is up. If its progress is `even` over time, it
  /// gives up as soon as the progress so far predicts an overrun.
  bool finishesWithin(double seconds, bool even, const std::function<void(Job&)>& work);

  /// While it lives, progress runs over a span of the stage around it.
  class Stage
  {
  public:
    Stage(Job& job, std::pair<double, double> span) : job_(job), outer_(job.stage_) { enter(span); }
    /// The stage of one of `count` equal shares.
    static Stage part(Job& job, std::size_t which, std::size_t count)
    {
      const auto share = 1 / static_cast<double>(count);
      return {job, {share * static_cast<double>(which), share * static_cast<double>(which + 1)}};
    }
    /// A stage in which the progress stands still, at this fraction or where it is.
    static Stage quiet(Job& job, double done = 0) { return {job, {done, done}}; }
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage() { job_.stage_ = outer_; }

  protected:
    void enter(std::pair<double, double> span)
    {
      job_.stage_ = {outer_.first + outer_.second * span.first, outer_.second * (span.second - span.first)};
    }

  private:
    Job& job_;
    std::pair<double, double> outer_;
  };

  /// Divides the stage around it into named phases, and starts the first.
  class Phases : Stage
  {
  public:
    Phases(Job& job, std::initializer_list<WeightedPhase> list) : Stage(job, {}), list_(list)
    {
      start(list.begin()->phase);
    }
    void start(Phase phase) { enter(list_.spanOf(phase)); }

  private:
    PhaseList list_;
  };

  template <class Work>
  decltype(auto) quietly(Work&& work)
  {
    return stage(0, 0, work);
  }

  template <class Work>
  decltype(auto) stage(double from, double to, Work&& work)
  {
    const Stage inner(*this, {from, to});
    return work();
  }

private:
  explicit Job(const Control& control) : control_(control) {}
  void execute(const std::function<void()>& work);
  void report(double fraction);
  void watchMemory();
  [[nodiscard]] std::string advice() const;

  const Control& control_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::pair<double, double> stage_{0, 1}; ///< Start and width.
  double reported_ = 0;
  MemoryWatch watch_;
  std::string advice_;
};

} // namespace isodiamond
