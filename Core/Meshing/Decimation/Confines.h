#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Field/Space.h"
#include "Core/Meshing/Decimation/CornerMesh.h"

namespace isodiamond
{

/// Where the points of a mesh may go.
struct Confines
{
  const Coverage& coverage;
  const Space& space;
  /// For each point, the faces of the own samples that it lies in.
  Buffer<std::uint8_t> walls;
  /// Those of the faces that are seams. No rim moves there, and no edge is made there: the other part may
  /// have it.
  unsigned seams = 0;
  bool rimsStay = false;
  /// Unless it is empty: a bit for each of two parts that has a point, or none if that is not to be touched.
  /// The second part has the triangles from `firstOfSecond` on. A triangle keeps to the points of its part.
  std::vector<std::uint8_t> parts{};
  std::int32_t firstOfSecond = std::numeric_limits<std::int32_t>::max();
};

Confines confinesOf(const CornerMesh& mesh, std::span<const Stencil> stencils, const Coverage& coverage,
                    const Space& space, Job& job);

} // namespace isodiamond
