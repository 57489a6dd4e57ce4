// oneTBB's algorithms on plain threads, for ThreadSanitizer. The sanitizer cannot see how oneTBB's own
// library hands over a task, so it would take every parallel loop for a race. The build puts this in place of
// the algorithms' headers.
#pragma once

#include <tbb/blocked_range.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace tbb
{

/// Whether this thread is inside a loop. A loop within it runs on this thread alone.
inline thread_local bool insideLoop = false;

template <class Index, class Body>
void parallel_for(Index first, Index last, const Body& body)
{
  // Relaxed, so that taking an index does not order the threads' work.
  std::atomic<Index> next = first;
  std::exception_ptr failure;
  std::once_flag failed;
  const auto work = [&]
  {
    const bool outer = std::exchange(insideLoop, true);
    try
    {
      for (Index index; (index = next.fetch_add(1, std::memory_order_relaxed)) < last;)
      {
        body(index);
        // Otherwise a short loop would be over before a second thread has started.
        std::this_thread::yield();
      }
    }
    catch (...)
    {
      next.store(last, std::memory_order_relaxed);
      std::call_once(failed, [&] { failure = std::current_exception(); });
    }
    insideLoop = outer;
  };
  {
    std::vector<std::jthread> others;
    while (!insideLoop && first + 1 < last && std::ssize(others) + 1 < this_task_arena::max_concurrency())
      others.emplace_back(work);
    work();
  }
  if (failure)
    std::rethrow_exception(failure);
}

template <class Body>
void parallel_for(const blocked_range<std::size_t>& range, const Body& body)
{
  constexpr std::size_t parts = 8;
  const auto startOf = [&](std::size_t part) { return range.begin() + range.size() * part / parts; };
  parallel_for(std::size_t{0}, parts,
               [&](std::size_t part) { body(blocked_range(startOf(part), startOf(part + 1))); });
}

template <class First, class Second>
void parallel_invoke(const First& first, const Second& second)
{
  parallel_for(0, 2, [&](int which) { which == 0 ? void(first()) : void(second()); });
}

template <class Item>
struct feeder
{
  void add(Item item) { items.push_back(std::move(item)); }

  std::vector<Item> items;
};

/// The items that one round adds make up the next.
template <class Item, class Body>
void parallel_for_each(std::vector<Item> items, const Body& body)
{
  while (!items.empty())
  {
    std::vector<feeder<Item>> feeders(items.size());
    parallel_for(std::size_t{0}, items.size(), [&](std::size_t i) { body(items[i], feeders[i]); });
    items.clear();
    for (feeder<Item>& fed : feeders)
      std::ranges::move(fed.items, std::back_inserter(items));
  }
}

template <class Value, class Body, class Combine>
Value parallel_deterministic_reduce(const blocked_range<std::size_t>& range, Value zero, const Body& body,
                                    const Combine&)
{
  return body(range, zero);
}

template <class... Arguments>
void parallel_sort(Arguments&&... arguments)
{
  std::ranges::sort(arguments...);
}

} // namespace tbb
