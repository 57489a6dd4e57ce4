#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/Solid.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The field at the points of a solid that has stencils and a boundary. It is in float if that holds the
/// samples, and the ends of the interval once they are rounded inward.
Attribute scalarsOf(const Solid& solid, const Samples& samples, ValueRange interval, Job& job);

} // namespace isodiamond
