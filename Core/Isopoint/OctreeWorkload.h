// What the octree of isopoints and its mesh take memory for.
#pragma once

#include "Core/Isopoint/EditedField.h"
#include "Core/Query/Forecast/Workload.h"

namespace isodiamond::isopoint
{

/// The plan is that of the options. It and the field must outlive the workload.
Workload workloadOf(const SurfaceOptions& options, const Plan& plan, const EditedField& whole);

} // namespace isodiamond::isopoint
