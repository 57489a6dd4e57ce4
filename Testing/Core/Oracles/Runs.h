// Checks of how a query runs, whatever it asks for.
#pragma once

#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <functional>

namespace isodiamond
{

/// Calls `check` with Core held to each instruction set that this processor has.
void onEverySimdTarget(const std::function<void()>& check);

/// Expects that `call` succeeds with rising progress, and that it can be cancelled at about `tries` of its
/// reports.
void expectCancellable(std::size_t tries, const std::function<Status(const Control&)>& call);

/// Expects that a query on four threads reports on the calling one, from 0 up toward 1.
void expectRisingProgress(const std::function<void(const Control&)>& run);

} // namespace isodiamond
