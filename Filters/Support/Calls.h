// How the filters call Core.
#pragma once

#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <new>
#include <optional>
#include <utility>

namespace vtkIsodiamond
{

/// The value, or else an isodiamond::Failure is thrown.
template <class Value>
Value ValueOf(isodiamond::Result<Value> result) // NOLINT(*-value-param): large values are moved
{
  if (!result.ok())
  {
    throw isodiamond::Failure(result.status, result.message);
  }
  return std::move(result.value);
}

/// Does the work, and returns what it throws.
template <class Work>
std::optional<isodiamond::Failure> FailureOf(const Work& work)
{
  try
  {
    work();
    return std::nullopt;
  }
  catch (const isodiamond::Failure& failure)
  {
    return failure;
  }
  catch (const std::bad_alloc&)
  {
    return isodiamond::Failure(isodiamond::Status::OutOfMemory, "There is not enough memory for this mesh.");
  }
}

/// The control of a step that takes the progress of the whole from one fraction to another.
inline isodiamond::Control Stage(const isodiamond::Control& whole, double from, double to)
{
  return {whole.threads,
          [report = whole.progress, from, to](double done) { return report(from + done * (to - from)); }};
}

} // namespace vtkIsodiamond
