// Marching tetrahedra or marching cubes over all cells, without the hierarchy.
#pragma once

#include "Core/Meshing/VertexWriter.h"
#include "Core/Patch/VolumeSource.h"

namespace isodiamond
{

/// The full surface: what LeafPatches gives when every diamond is split, but in another order.
Surface meshCells(const VolumeSource& source, PointLayout layout, Job& job);

/// VTK's marching cubes or, on a 2D image, its marching squares. With `below`, the winding and the normals
/// are those of the solid below the isovalue.
Surface meshCubes(const VolumeSource& source, bool below, PointLayout layout, Job& job);

} // namespace isodiamond
