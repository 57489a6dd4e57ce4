#include "Filters/Volumes/Geometry.h"

#include "vtkDoubleArray.h"
#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkRectilinearGrid.h"

namespace vtkIsodiamond
{

GridGeometry GeometryOf(vtkDataSet* volume)
{
  GridGeometry geometry;
  geometry.extent = ExtentOf(volume);
  if (auto* image = vtkImageData::SafeDownCast(volume))
  {
    image->GetOrigin(geometry.origin.data());
    image->GetSpacing(geometry.spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), geometry.direction.size(),
                geometry.direction.begin());
    return geometry;
  }
  geometry.rectilinear = true;
  auto* grid = vtkRectilinearGrid::SafeDownCast(volume);
  const std::array arrays{grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
  for (int axis = 0; axis < 3; ++axis)
  {
    for (vtkIdType i = 0; arrays[axis] && i < arrays[axis]->GetNumberOfTuples(); ++i)
    {
      geometry.coordinates[axis].push_back(arrays[axis]->GetComponent(i, 0));
    }
  }
  return geometry;
}

vtkSmartPointer<vtkDataSet> NewVolume(const GridGeometry& geometry)
{
  Extent extent = geometry.extent;
  if (!geometry.rectilinear)
  {
    const auto image = vtkSmartPointer<vtkImageData>::New();
    image->SetExtent(extent.data());
    image->SetOrigin(geometry.origin.data());
    image->SetSpacing(geometry.spacing.data());
    image->SetDirectionMatrix(geometry.direction.data());
    return image;
  }
  const std::array<vtkNew<vtkDoubleArray>, 3> arrays;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (const double coordinate : geometry.coordinates[axis])
    {
      arrays[axis]->InsertNextValue(coordinate);
    }
  }
  const auto grid = vtkSmartPointer<vtkRectilinearGrid>::New();
  grid->SetExtent(extent.data());
  grid->SetXCoordinates(arrays[0]);
  grid->SetYCoordinates(arrays[1]);
  grid->SetZCoordinates(arrays[2]);
  return grid;
}

} // namespace vtkIsodiamond
