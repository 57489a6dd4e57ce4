// From a volume's own axes to those of the lattice. They differ only for a 2D image.
#pragma once

#include "Core/Field/Space.h"

namespace isodiamond
{

/// The number of samples along each of a volume's axes.
using VolumeSize = std::array<std::int64_t, 3>;

/// The volume's axes in Core's order. A 2D image's single layer comes last, which keeps its samples' order.
std::array<int, 3> axesOf(const VolumeSize& size);

// These throw Failure for a size or a frame that cannot be used.
Domain domainOf(const VolumeSize& size);
Space spaceOf(const Frame& frame, const VolumeSize& size);

} // namespace isodiamond
