#include "Filters/Output/UnstructuredGrid.h"

#include "Filters/Output/Adopt.h"
#include "Filters/Output/MeshParts.h"

#include "vtkCellData.h"
#include "vtkCellType.h"
#include "vtkPointData.h"
#include "vtkUnstructuredGrid.h"

namespace vtkIsodiamond
{

void FillGrid(isodiamond::Solid solid, int threads, vtkUnstructuredGrid* output)
{
  const bool is2D = !solid.triangles.empty();
  if (auto& corners = is2D ? solid.triangles : solid.tetrahedra; !corners.empty())
  {
    output->SetCells(is2D ? VTK_TRIANGLE : VTK_TETRA, AdoptCells(std::move(corners), is2D ? 3 : 4, threads));
  }
  SetFieldArrays(solid.distanceBound, solid.fieldBound, solid, output);
  output->SetPoints(AdoptPoints(std::move(solid.points)));
  if (!solid.boundary.empty())
  {
    output->GetPointData()->AddArray(Adopt(solid.boundary, 1, "Boundary"));
  }
  if (!solid.levels.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.levels, 1, "Level"));
  }
  if (!solid.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(solid.neighbors, is2D ? 3 : 4, "Neighbors"));
  }
}

} // namespace vtkIsodiamond
