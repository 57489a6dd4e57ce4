#include "Core/Support/Job.h"

#include "Core/Support/Deadline.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>

namespace isodiamond
{

namespace
{

/// oneTBB ends the process if one of its workers cannot start another. Under a cap on the address space, this
/// many threads leave most of the free space to the work.
int affordableThreads(int wanted)
{
  // Twice a thread's stack and the arena that malloc reserves for it.
  constexpr double perThread = 144 << 20;
  return wanted > 1 ? 1 + static_cast<int>(std::min(wanted - 1.0, roomInAddressSpace().bytes / perThread))
                    : wanted;
}

} // namespace

void Job::execute(const std::function<void()>& work)
{
  report(0);
  using Global = tbb::global_control;
  const auto allowed = static_cast<int>(Global::active_value(Global::max_allowed_parallelism));
  const int wanted =
      std::min(control_.threads > 0 ? control_.threads : tbb::info::default_concurrency(), allowed);
  tbb::task_arena arena(affordableThreads(wanted));
  try
  {
    arena.execute(work);
  }
  catch (const std::runtime_error& error)
  {
    // oneTBB names the call when the system refuses it a thread.
    if (!std::string_view(error.what()).starts_with("pthread_"))
      throw;
    throw Failure(Status::OutOfMemory, std::string("Out of memory or threads: ") + error.what() +
                                           ". Lower NumberOfThreads, or free some memory.");
  }
  report(1);
}

void Job::forRanges(std::int64_t count, std::int64_t grain,
                    const std::function<void(std::int64_t, std::int64_t)>& body)
{
  const std::int64_t runs = (count + grain - 1) / grain;
  std::atomic<std::int64_t> done = 0;
  tbb::parallel_for(std::int64_t{0}, runs,
                    [&](std::int64_t run)
                    {
                      body(run * grain, std::min(count, (run + 1) * grain));
                      watchMemory();
                      if (control_.progress)
                        report(static_cast<double>(++done) / static_cast<double>(runs));
                    });
}

void Job::forEach(std::int64_t count, const std::function<void(std::int64_t)>& body)
{
  forRanges(count, 1, [&](std::int64_t index, std::int64_t) { body(index); });
}

void Job::poll(double fraction)
{
  watchMemory();
  report(fraction);
}

void Job::watchMemory()
{
  if (std::this_thread::get_id() != caller_)
    return;
  if (const std::optional<Room> room = watch_.shortage())
    throw Failure(Status::OutOfMemory, "Out of memory: only " + room->text() + ". " + advice());
}

std::string Job::advice() const
{
  return advice_.empty() ? "Free some memory, or ask for less: a larger tolerance, a lower MaximumCells or a "
                           "smaller input."
                         : advice_;
}

void Job::report(double fraction)
{
  if (!control_.progress || std::this_thread::get_id() != caller_)
    return;
  reported_ = std::clamp(stage_.first + stage_.second * fraction, reported_, 1.0);
  if (!control_.progress(reported_))
    throw Failure(Status::Cancelled, "Cancelled.");
}

bool Job::finishesWithin(double seconds, bool even, const std::function<void(Job&)>& work)
{
  // Less progress than this predicts too little.
  constexpr double leastProgress = 0.15;
  const Deadline clock;
  bool late = false;
  const auto watch = [&](double done)
  {
    poll(done);
    late = late || clock.secondsUsed() > seconds * (even ? std::max(done, leastProgress) : 1);
    return !late;
  };
  const Control control{control_.threads, watch};
  Job inner(control);
  inner.advise(advice_);
  try
  {
    work(inner);
  }
  catch (const Failure&)
  {
    if (!late)
      throw;
  }
  return !late;
}

} // namespace isodiamond
