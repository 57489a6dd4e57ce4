// Queries for a volume's meshes of tetrahedra. The tables must outlive them. They throw Failure.
#pragma once

#include "Core/Options/SolidOptions.h"
#include "Core/Query/Query.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

std::unique_ptr<Query<Solid>> intervalQuery(Tables& tables, const IntervalOptions& options, Job& job);

std::unique_ptr<Query<Solid>> fieldMeshQuery(Tables& tables, const FieldMeshOptions& options, Job& job);

} // namespace isodiamond
