// Bounds the distance from a patch to the full surface where strays leave PatchFit without a proof.
#pragma once

#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

/// A radius at which balls around the full surface's vertices cover a leaf's patch. The result need not be
/// exact below `enough` or above `limit`.
float coveringRadius(const LeafPolygons& polygons, int half, float enough, float limit);

} // namespace isodiamond
