// Builds the model of a volume in subdomains.
#pragma once

#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{

/// Each subdomain surveys its own diamonds. The first process orders them all, and broadcasts the model. All
/// processes call it, once the subdomains have the range and the cleanings.
Model buildModel(Subdomains& subdomains, ModelKind kind, const ModelSubject& subject,
                 Collectives& collectives, Job& job);

} // namespace isodiamond
