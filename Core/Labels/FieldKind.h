// Tells a label map from a field of measurements, by a sample of its rows.
#pragma once

#include "Core/Field/Field.h"

namespace isodiamond
{

enum class FieldKind
{
  Labels,      ///< Integers, which mostly stay the same from voxel to voxel.
  Intensities, ///< Many integers, which change at most voxels and by small steps.
  Other
};

FieldKind kindOf(const Field& field);

} // namespace isodiamond
