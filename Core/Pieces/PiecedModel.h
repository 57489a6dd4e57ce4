#pragma once

#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// Each part surveys its own diamonds. The first process orders them all, and hands the model round. All
/// processes call it, once the parts have the range and the cleanings.
Model buildModel(Subdomains& subdomains, ModelKind kind, const ModelSubject& subject,
                 Collectives& collectives, Job& job);

} // namespace isodiamond
