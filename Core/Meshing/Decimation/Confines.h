#pragma once

#include "Core/Field/Coverage.h"
#include "Core/Field/Space.h"
#include "Core/Meshing/Surface.h"

namespace isodiamond
{

/// Where the points of a mesh may go.
struct Confines
{
  const Coverage& coverage;
  const Space& space;
  /// For each point, the faces of the own samples that it lies in.
  Buffer<std::uint8_t> walls;
  /// Those faces in which no rim may move.
  unsigned fixedWalls = 0;
  /// For a mesh of two parts: a bit for each part that has a point, or none if it is not to be touched. The
  /// second part has the triangles from `firstOfSecond` on. A triangle keeps to the points of its part.
  std::vector<std::uint8_t> parts{};
  std::int32_t firstOfSecond = 0;
};

/// The surface must have stencils.
Confines confinesOf(const Surface& surface, const Coverage& coverage, const Space& space, Job& job);

} // namespace isodiamond
