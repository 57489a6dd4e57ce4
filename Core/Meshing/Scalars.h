// The field's values at the points of an interval volume or of a field's mesh.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/Solid.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The solid must have stencils and a boundary. The values are floats if a float holds every sample, and the
/// ends of the interval once they are rounded inward.
Attribute scalarsOf(const Solid& solid, const Samples& samples, ValueRange interval, Job& job);

} // namespace isodiamond
