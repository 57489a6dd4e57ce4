#pragma once

#include "Core/Mesh/MeshView.h"

#include <vector>

namespace isodiamond
{

/// A mesh, with some numbers at each point.
struct MeshWithValues
{
  MeshView mesh;
  std::vector<std::vector<double>> values;
};

/// Counts the vertices of `full` that have no point of `light` within `reach` at which every number is off by
/// at most its entry in `allowed`. A number that is not finite matches only another such.
std::int64_t countUnmatchedValues(const MeshWithValues& light, const MeshWithValues& full, double reach,
                                  const std::vector<double>& allowed);

} // namespace isodiamond
