#pragma once

#include "Core/Pieces/Parts.h"

namespace isodiamond
{

/// Each part surveys its own diamonds. The first process orders them all, and hands the model round. All
/// processes call it, once the parts have the range and the cleanings.
Model buildModel(Parts& parts, ModelKind kind, const ModelSubject& subject, Talk& talk, Job& job);

} // namespace isodiamond
