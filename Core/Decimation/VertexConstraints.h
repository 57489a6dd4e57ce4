// Where the points of a mesh may go.
#pragma once

#include "Core/Decimation/CornerMesh.h"
#include "Core/Patch/SurfaceSource.h"

namespace isodiamond
{

struct VertexConstraints
{
  const Coverage& coverage;
  const Space& space;
  /// For each point, the faces of the own samples that it lies in.
  Buffer<std::uint8_t> walls;
  /// The faces that are seams. No rim moves there, and no edge is made: the other subdomain may have it.
  unsigned seams = 0;
  bool rimsStay = false;
  /// Unless it is empty: a bit for each subdomain that has a point, or none if that is not to be touched.
  std::vector<std::uint8_t> parts{};
  /// Unless it is empty: the bit of each triangle's subdomain, to whose points it keeps.
  std::vector<std::uint8_t> owners{};
};

/// The surface is the mesh's, and must have stencils.
VertexConstraints constraintsOf(const CornerMesh& mesh, const Surface& surface, const SurfaceSource& source,
                                Job& job);

} // namespace isodiamond
