// Joins the active nodes and the triangles of the bricks that have surface, in their order, into one mesh.
#pragma once

#include "Core/Field/Field.h"
#include "Core/Isopoint/Brick.h"
#include "Core/Meshing/VertexWriter.h"

namespace isodiamond::isopoint
{

/// The stencil of the grid's edge that is nearest to a node.
Stencil stencilOfNode(const Tree& tree, std::int32_t node, const Field& field);

Surface assemble(std::span<Brick* const> occupied, const Bricks& bricks, const Field& field,
                 PointLayout layout, Job& job);

} // namespace isodiamond::isopoint
