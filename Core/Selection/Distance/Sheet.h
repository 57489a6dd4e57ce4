// Bounds the distance where cells are far wider than they are high.
//
// There the full surface and a patch part a long way sideways at a slanting face, however near they are in
// height, and PatchFit fails. But the full surface is mostly a *sheet*: a height field over the wide axes,
// with a small slope in the world. If a sheet is straight above or below every point of a leaf's patch, that
// bounds the distance from the patch. It also bounds the distance to the mesh. Such leaves together pass over
// all the sheet between their rims, and where their rim meets a leaf that PatchFit has proven, the strip that
// they miss is near that leaf's side.
#pragma once

#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

/// The steepest slope of a sheet, in the world.
inline constexpr double sheetSlope = 1.0 / 7;
/// That strip may be further from the side than PatchFit has found, by this factor: hypot(1, sheetSlope).
inline constexpr double sheetLoss = 1.0102;

/// The largest distance along Space::thinAxis() between a leaf's patch and the full surface. It is infinite
/// if the full surface is no sheet there or has strays, and may be if it is over `limit`. `visit`, if given,
/// gets the sheet's vertices that are in line with the patch.
double sheetDistance(const VolumeSource& source, const LeafPolygons& polygons, int half, double limit,
                     const AnchorVisitor& visit);

} // namespace isodiamond
