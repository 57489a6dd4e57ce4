// The errors and warnings that one update has for the user.
#pragma once

#include "Filters/Support/Calls.h"

namespace vtkIsodiamond
{

struct Diagnostics
{
  /// Calls `work()`, and records any failure. Returns whether the work succeeded.
  bool Attempt(const std::function<void()>& work)
  {
    const std::optional<Failure> failure = failureOf(work);
    if (failure)
    {
      this->Add(*failure);
    }
    return !failure;
  }

  /// A cancellation is no error.
  void Add(const Failure& failure)
  {
    if (failure.status() != Status::Cancelled)
    {
      this->Failures.emplace_back(failure.what());
    }
  }

  std::vector<std::string> Failures;
  std::vector<std::string> Warnings;
};

} // namespace vtkIsodiamond
