// What a run has to tell the user, and how the ranks end it together.
#pragma once

#include "Filters/Support/Ranks.h"

#include "Core/Support/Status.h"

#include <functional>
#include <string>
#include <vector>

class vtkDataObject;

namespace vtkIsodiamond
{

struct Messages
{
  /// Does the work, and notes why it failed, unless it was cancelled.
  void Attempt(const std::function<void()>& work);
  void Add(const isodiamond::Failure& failure);

  std::vector<std::string> Failures;
  std::vector<std::string> Warnings;
};

struct Outcome
{
  /// On any rank.
  bool Failed = false;
  /// Of all ranks' outputs on the rank that reports, and 0 on the others.
  vtkIdType Cells = 0;
};

/// Shares an abort, makes the output fit to be sent, and reports all ranks' messages on the first, since only
/// its messages reach a client. All ranks must call it.
Outcome EndRun(vtkAlgorithm* filter, vtkDataObject* output, const Ranks& ranks, const Messages& messages);

} // namespace vtkIsodiamond
