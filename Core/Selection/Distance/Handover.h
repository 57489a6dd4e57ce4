// A second proof for a leaf that PatchFit fails only at its faces.
//
// Where the surface meets a face at a slant, a vertex in that face can be far from the patches' common side,
// and yet straight above one of the two patches. The leaf of that patch then anchors the vertex on its own
// triangle at the side. The other leaf hands the vertex over: it shows that each edge of the full surface
// that leaves the vertex comes near the side. Cut there, a triangle of the full surface has one part near
// each patch, and the map from the full surface onto the mesh stays continuous. Both leaves decide by the
// same numbers whose vertex it is, and a leaf that PatchFit has proven has done its part. The other leaf's
// tolerance must not be larger.
#pragma once

#include "Core/Selection/Distance/LeafPolygons.h"

namespace isodiamond
{

/// A leaf whose PatchFit is beyond the reach by more than this factor seldom passes.
inline constexpr float handoverSpan = 1.7F;

/// Whether a leaf without strays is within the reach. `visit`, if given, gets the anchors that PatchFit
/// lacks.
bool passesByHandover(const LeafPolygons& polygons, int half, float reach, const AnchorVisitor& visit);

} // namespace isodiamond
