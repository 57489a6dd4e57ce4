// What follows from a mesh's indices alone: manifoldness, orientation, components and boundary.
#pragma once

#include "Core/Validation/Validator.h"

#include <array>
#include <cstdint>
#include <vector>

namespace isodiamond
{

/// Fills the counts of a new report that need no positions. Returns the boundary edges, in no fixed order.
std::vector<std::array<std::int32_t, 2>> inspectTopology(const MeshView& mesh, MeshReport& report);

} // namespace isodiamond
