#pragma once

#include "Core/Pieces/Team.h"

namespace isodiamond
{

/// Calls `work(team)` on so many threads at once.
void inProcesses(int count, const std::function<void(const Team&)>& work);

} // namespace isodiamond
