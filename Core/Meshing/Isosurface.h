#pragma once

#include "Core/Meshing/Surface.h"
#include "Core/Meshing/SurfaceOptions.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// One query, from checking its options to the finished arrays. Throws Failure.
Surface extractIsosurface(Tables& tables, const SurfaceOptions& options, Job& job);

} // namespace isodiamond
