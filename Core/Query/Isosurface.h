#pragma once

#include "Core/Query/Query.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// The tables must outlive it, and serve no other query meanwhile. Throws Failure.
std::unique_ptr<Query<Surface>> isosurfaceQuery(Tables& tables, const SurfaceOptions& options, Job& job);

} // namespace isodiamond
