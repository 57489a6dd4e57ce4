#pragma once

#include "Core/Pieces/Message.h"
#include "Core/Support/Job.h"
#include <optional>

namespace isodiamond
{

/// The messages of a team, with its failures: one that leaves a call early tells the others in place of its
/// next message, so that none waits for it. All processes must make the same calls.
class Talk
{
public:
  explicit Talk(Team team) : team_(std::move(team)) {}

  [[nodiscard]] int rank() const { return team_.rank; }
  [[nodiscard]] int size() const { return team_.size; }

  /// As Job::run(), but it fails in all processes or in none. The calls below are for within `work`.
  template <class Value, class Work>
  Result<Value> run(const Control& control, const Work& work)
  {
    allKnow_ = false;
    Result<Value> result = Job::run<Value>(control, work);
    if (!allKnow_)
      if (const std::optional<Failure> failure = conclude(result.status, result.message))
        return {failure->status(), failure->what(), {}};
    return result;
  }

  /// One message to each process, and one from each.
  std::vector<Bytes> exchange(std::vector<Bytes> messages);

  /// The message of each process, for all, or only for the first.
  std::vector<Bytes> toAll(const Bytes& message) { return exchange(std::vector(size(), message)); }
  std::vector<Bytes> toFirst(Bytes message);

  /// The first process's message.
  Bytes fromFirst(Bytes message);

  /// `combine` of the values of all, in the order of their ranks.
  template <class T, class Combine>
  T reduce(const T& value, const Combine& combine)
  {
    Bytes message;
    send(message, value);
    const std::vector<Bytes> all = toAll(message);
    T total = Received(all[0]).value<T>();
    for (const Bytes& other : std::span(all).subspan(1))
      total = combine(total, Received(other).value<T>());
    return total;
  }

private:
  std::optional<Failure> conclude(Status status, const std::string& text);

  Team team_;
  /// Whether the call has failed in all.
  bool allKnow_ = false;
};

} // namespace isodiamond
