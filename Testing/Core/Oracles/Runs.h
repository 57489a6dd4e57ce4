// Checks of how a query runs, whatever it asks for.
#pragma once

#include "Core/Mesh/Surface.h"
#include "Core/Support/Control.h"

#include <functional>
#include <vector>

namespace isodiamond
{

/// Calls `check` with Core held to each instruction set that this processor has.
void onEverySimdTarget(const std::function<void()>& check);

/// Expects that `surfaces(threads)` has triangles, and the same bytes on any threads and instruction set.
void expectRepeatable(const std::function<std::vector<Surface>(int)>& surfaces);

/// Expects that a query on four threads reports on the calling one, from 0 up toward 1.
void expectRisingProgress(const std::function<void(const Control&)>& run);

} // namespace isodiamond
