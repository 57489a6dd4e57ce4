// The order of the decimator's passes, and the rising tolerance under a budget.
#pragma once

#include "Core/Decimation/Setting.h"
#include "Core/Decimation/WorkingMesh.h"

namespace isodiamond::decimation
{

/// Starts at the setting's tolerance, and leaves that at the tolerance that the result is within. It may
/// give up on a budget while the tolerance could still rise.
WorkingMesh runPasses(WorkingMesh mesh, Setting& setting, Job& job);

} // namespace isodiamond::decimation
