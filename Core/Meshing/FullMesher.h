// Marching tetrahedra over all cells, without the hierarchy.
#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Patch/VolumeSource.h"

namespace isodiamond
{

/// The full surface: what LeafPatches gives when every diamond is split, but in another order.
Surface meshCells(const VolumeSource& source, PointLayout layout, Job& job);

} // namespace isodiamond
