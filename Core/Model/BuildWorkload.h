// What building a model takes memory for.
#pragma once

#include "Core/Model/Model.h"
#include "Core/Query/Forecast/Workload.h"

namespace isodiamond
{

/// The space must outlive it. Throws Failure for a subject that makes no sense.
Workload workloadOf(const ModelSubject& subject, const Domain& domain, const Space& space);

} // namespace isodiamond
