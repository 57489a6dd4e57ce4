// Joins the walls into each label's closed surface, measures those, and lays out the result.
#pragma once

#include "Core/Labels/LabelSurfaces.h"
#include "Core/Labels/Walls.h"

namespace isodiamond::labels
{

/// The triangles that the result will have.
std::int64_t cellCountOf(const Walls& walls, const LabelOptions& options);

LabelSurfaces assemble(const Walls& walls, const LabelRuns& runs, bool mirrored, const LabelOptions& options,
                       Job& job);

} // namespace isodiamond::labels
