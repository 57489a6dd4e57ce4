// Finds the points of one mesh at which a geomorph's points start.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace isodiamond
{

/// For each of `points`, one of `others` that is at the same place but for rounding, or -1. Both have three
/// coordinates for each point, as floats or as doubles.
template <class Real>
std::vector<std::int32_t> matchPoints(std::span<const Real> points, std::span<const Real> others);

} // namespace isodiamond
