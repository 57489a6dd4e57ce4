// The query for a volume's isosurfaces.
#pragma once

#include "Core/Query/Query.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// The tables must outlive the query, and serve no other meanwhile. Throws Failure.
std::unique_ptr<Query<Surface>> isosurfaceQuery(Tables& tables, const SurfaceOptions& options, Job& job);

} // namespace isodiamond
