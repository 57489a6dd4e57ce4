#pragma once

#include "Core/Isodiamond/ModelSelection.h"

#include <functional>

namespace isodiamond
{

/// Gives a model with all the diamonds that a demand needs, if there are that many.
using ModelSupply = std::function<const ModelData&(const Demand&, Job&)>;

/// These throw Failure.
Surface querySurface(const ModelBase& base, const ModelSupply& supply, const SurfaceOptions& options,
                     Job& job);
Solid queryInterval(const ModelBase& base, const ModelSupply& supply, const IntervalOptions& options,
                    Job& job);

} // namespace isodiamond
