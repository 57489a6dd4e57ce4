// The queries for a model's isosurface and interval volume.
#pragma once

#include "Core/Model/ModelSelection.h"
#include "Core/Query/Query.h"

#include <functional>

namespace isodiamond
{

/// Gives a model with all the diamonds that a demand needs, if there are that many.
using ModelSupply = std::function<const ModelData&(const Demand&, Job&)>;

/// The base must outlive the query. These throw Failure.
std::unique_ptr<Query<Surface>> modelQuery(const ModelBase& base, ModelSupply supply,
                                           const SurfaceOptions& options);
std::unique_ptr<Query<Solid>> modelQuery(const ModelBase& base, ModelSupply supply,
                                         const IntervalOptions& options);

} // namespace isodiamond
