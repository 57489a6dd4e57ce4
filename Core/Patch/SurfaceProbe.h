// Proves that a point is near the full surface, by sampling the field.
#pragma once

#include "Core/Patch/VolumeSource.h"

namespace isodiamond
{

/// Kept back from a distance tolerance, in voxels, for rounding the output to float.
inline constexpr double outputRounding = 1.0 / 2048;

/// Whether a point of voxel space is proven to be within `reach` of the full surface, by a change of side
/// along `downhill`, a unit vector toward lower values, or else along the field's gradient.
bool reachesSurface(const VolumeSource& source, Double3 position, Double3 downhill, double reach);

} // namespace isodiamond
