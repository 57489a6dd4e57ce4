// Conversions between Core's results and exceptions.
#pragma once

#include "Core/Support/Status.h"

#include <new>
#include <optional>
#include <utility>

namespace isodiamond
{

/// The result's value. Throws Failure if it has none.
template <class Value>
Value valueOf(Result<Value> result) // NOLINT(*-value-param): large values are moved
{
  if (!result.ok())
    throw Failure(result.status, result.message);
  return std::move(result.value);
}

/// Calls `work()`, and returns the failure that it throws.
template <class Work>
std::optional<Failure> failureOf(const Work& work)
{
  try
  {
    work();
    return std::nullopt;
  }
  catch (const Failure& failure)
  {
    return failure;
  }
  catch (const std::bad_alloc&)
  {
    return Failure(Status::OutOfMemory, "There is not enough memory for this mesh.");
  }
}

} // namespace isodiamond
