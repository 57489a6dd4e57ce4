// Queries for meshes of tetrahedra, from checking their options to the finished arrays. They throw Failure.
#pragma once

#include "Core/Meshing/Solid.h"
#include "Core/Meshing/SolidOptions.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

Solid extractIntervalVolume(Tables& tables, const IntervalOptions& options, Job& job);

Solid extractFieldMesh(Tables& tables, const FieldMeshOptions& options, Job& job);

} // namespace isodiamond
