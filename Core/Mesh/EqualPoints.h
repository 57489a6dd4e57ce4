// Finds the points of a mesh that are in exactly the same place.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <functional>
#include <vector>

namespace isodiamond
{

/// For each point, the first in the same place with which it `agrees`. That must be an equivalence.
std::vector<std::int32_t> firstEqualPoints(const MeshView& mesh,
                                           const std::function<bool(std::int32_t, std::int32_t)>& agrees);

} // namespace isodiamond
