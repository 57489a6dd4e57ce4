// Collective operations among the processes of a team.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Pieces/Message.h"
#include "Core/Support/Calls.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// All processes must make the same calls in the same order, except rank(), size() and several(). A process
/// that fails inside run() or together() sends its failure in place of its next message, so no other waits.
class Collectives
{
public:
  /// The default is this process alone.
  explicit Collectives(Team team = {}) : team_(std::move(team)) {}

  [[nodiscard]] const Team& team() const { return team_; }
  [[nodiscard]] int rank() const { return team_.rank; }
  [[nodiscard]] int size() const { return team_.size; }
  [[nodiscard]] bool several() const { return team_.size > 1; }

  /// As Job::run(), but it fails in all processes or in none.
  template <class Value, class Work>
  Result<Value> run(const Control& control, const Work& work) const
  {
    Result<Value> result = Job::run<Value>(control, work);
    if (const std::optional<Failure> failure = conclude(result.status, result.message))
      return {failure->status(), failure->what(), {}};
    return result;
  }

  /// Calls `work()`. If that fails in any process, this throws the first Failure in all.
  void together(const std::function<void()>& work) const;

  /// Sends one message to each process, and returns one from each.
  [[nodiscard]] std::vector<Bytes> exchange(std::vector<Bytes> messages) const;

  /// Gathers the message of each process, in all of them or only in the first.
  [[nodiscard]] std::vector<Bytes> toAll(const Bytes& message) const
  {
    return exchange(std::vector(size(), message));
  }
  [[nodiscard]] std::vector<Bytes> toFirst(Bytes message) const;

  /// Broadcasts the first process's message.
  [[nodiscard]] Bytes fromFirst(Bytes message) const;

  /// Combines the values of all processes, in the order of their ranks.
  template <class T, class Combine>
  [[nodiscard]] T reduce(const T& value, const Combine& combine) const
  {
    Bytes message;
    send(message, value);
    const std::vector<Bytes> all = toAll(message);
    T total = Received(all[0]).value<T>();
    for (const Bytes& other : std::span(all).subspan(1))
      total = combine(total, Received(other).value<T>());
    return total;
  }

  [[nodiscard]] std::int64_t sum(std::int64_t value) const { return reduce(value, std::plus{}); }
  [[nodiscard]] bool any(bool here) const { return reduce(here, std::logical_or{}); }
  [[nodiscard]] bool all(bool here) const { return !any(!here); }

  /// The range that holds the ranges of all processes. NaN stands for none.
  [[nodiscard]] ValueRange span(ValueRange range) const;

  /// The texts of all processes, without those that an earlier process has given.
  [[nodiscard]] std::vector<std::string> merge(const std::vector<std::string>& texts) const;

private:
  /// Tells the others how this process has ended, and returns the first failure among them all.
  [[nodiscard]] std::optional<Failure> conclude(Status status, const std::string& text) const;

  Team team_;
  /// Whether an exchange has just thrown in every process that had not failed before.
  mutable bool allKnow_ = false;
};

} // namespace isodiamond
