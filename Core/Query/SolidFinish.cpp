#include "Core/Query/SolidFinish.h"

#include "Core/Mesh/FaceNeighbors.h"
#include "Core/Mesh/Neighbors.h"
#include "Core/Mesh/Rearrange.h"

namespace isodiamond
{

void addCellArrays(Solid& solid, const Plan& plan, const Domain& domain, Job& job)
{
  const bool is2D = domain.is2D();
  if (plan.offsets)
    solid.offsets = cellOffsets(solid.cellCount(), is2D ? 3 : 4, job);
  if (plan.neighbors)
    solid.neighbors = is2D ? neighborsOf(solid.triangles, solid.pointCount(), job)
                           : faceNeighborsOf(solid.tetrahedra, solid.pointCount(), job);
}

Solid finishSolid(Solid solid, const Plan& plan, const Domain& domain, Job& job)
{
  if (!plan.layout.stencils)
    solid.stencils = {};
  if (domain.is2D())
    solid.triangles = withoutLastCorners(std::exchange(solid.tetrahedra, {}), 4);
  if (!domain.partial())
    addCellArrays(solid, plan, domain, job);
  solid.distanceBound = plan.distanceBound;
  solid.fieldBound = plan.fieldBound;
  return solid;
}

} // namespace isodiamond
