// Finds the points of a mesh that are in exactly the same place, and those on its open edges.
#pragma once

#include "Core/Mesh/MeshView.h"

#include <functional>
#include <vector>

namespace isodiamond
{

/// For each point, the first in the same place with which it `agrees`. That must be an equivalence.
std::vector<std::int32_t> firstEqualPoints(const MeshView& mesh,
                                           const std::function<bool(std::int32_t, std::int32_t)>& agrees);

/// The points at which the triangles do not close into fans.
std::vector<std::int32_t> openPointsOf(const MeshView& mesh);

/// The points that have triangles of several groups.
std::vector<std::int32_t> borderPointsOf(const MeshView& mesh, std::span<const std::int32_t> groups);

} // namespace isodiamond
