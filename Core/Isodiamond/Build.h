#pragma once

#include "Core/Isodiamond/ModelData.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// Throws Failure.
std::shared_ptr<const ModelData> buildModel(Tables& tables, ModelKind kind, const ModelSubject& subject,
                                            Job& job);

} // namespace isodiamond
