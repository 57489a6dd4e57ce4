#include "Filters/Output/PolyData.h"

#include "Filters/Output/Adopt.h"
#include "Filters/Output/MeshParts.h"

#include "vtkCellData.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"

namespace vtkIsodiamond
{

void FillPolyData(isodiamond::Surface surface, bool capping, int threads, vtkPolyData* output)
{
  if (capping && surface.caps.empty())
  {
    surface.caps = isodiamond::Buffer<std::uint8_t>(surface.triangleCount(), 0);
  }

  const bool lines = !surface.lines.empty();
  if (lines)
  {
    output->SetLines(AdoptCells(std::move(surface.lines), 2, threads));
  }
  else if (!surface.triangles.empty())
  {
    output->SetPolys(AdoptCells(std::move(surface.triangles), 3, threads));
  }

  vtkPointData* pointData = output->GetPointData();
  if (!surface.normals.empty())
  {
    pointData->AddArray(Adopt(surface.normals, 3, "Normals"));
    // Lit by normals that lie in their plane, lines would be drawn nearly black.
    if (!lines)
    {
      pointData->SetActiveNormals("Normals");
    }
  }
  if (!surface.morphVectors.empty())
  {
    pointData->AddArray(Adopt(surface.morphVectors, 3, MorphArrayName));
  }

  SetFieldArrays(surface.distanceBound, surface.fieldBound, surface, output);
  output->SetPoints(AdoptPoints(std::move(surface.points)));
  if (!surface.neighbors.empty())
  {
    output->GetCellData()->AddArray(Adopt(surface.neighbors, lines ? 2 : 3, "Neighbors"));
  }
  if (!surface.distances.empty())
  {
    output->GetCellData()->AddArray(Adopt(surface.distances, 1, "Distance"));
  }
  if (capping)
  {
    output->GetCellData()->AddArray(Adopt(surface.caps, 1, "Cap"));
  }
}

} // namespace vtkIsodiamond
