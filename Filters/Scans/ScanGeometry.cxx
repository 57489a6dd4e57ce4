#include "Filters/Scans/ScanGeometry.h"

#include "Filters/Input/SliceStack.h"

#include "vtkDoubleArray.h"
#include "vtkImageData.h"
#include "vtkInformation.h"
#include "vtkNew.h"
#include "vtkRectilinearGrid.h"
#include "vtkStructuredGrid.h"

namespace vtkIsodiamond
{
namespace
{

struct ImageFrame
{
  explicit ImageFrame(const isodiamond::Frame& frame) : Origin{frame.origin.x, frame.origin.y, frame.origin.z}
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->Spacing[axis] = length(frame.axes[axis]);
      for (int row = 0; row < 3; ++row)
      {
        // Adding zero turns -0 into 0.
        this->Direction[3 * row + axis] = frame.axes[axis][row] / this->Spacing[axis] + 0.0;
      }
    }
  }

  std::array<double, 3> Origin;
  std::array<double, 3> Spacing{};
  std::array<double, 9> Direction{};
};

} // namespace

vtkSmartPointer<vtkDataSet> NewDataSetFor(const isodiamond::Frame& frame)
{
  if (std::ranges::all_of(frame.coordinates, &std::vector<double>::empty))
  {
    return vtkSmartPointer<vtkImageData>::New();
  }
  const auto [u, v, w] = frame.axes;
  if (u.y == 0 && u.z == 0 && v.x == 0 && v.z == 0 && w.x == 0 && w.y == 0)
  {
    return vtkSmartPointer<vtkRectilinearGrid>::New();
  }
  return vtkSmartPointer<vtkStructuredGrid>::New();
}

void SetGeometry(const isodiamond::Frame& frame, Extent extent, vtkDataSet* output)
{
  if (auto* image = vtkImageData::SafeDownCast(output))
  {
    const ImageFrame own(frame);
    image->SetExtent(extent.data());
    image->SetOrigin(own.Origin.data());
    image->SetSpacing(own.Spacing.data());
    image->SetDirectionMatrix(own.Direction.data());
  }
  else if (auto* grid = vtkRectilinearGrid::SafeDownCast(output))
  {
    std::array<vtkNew<vtkDoubleArray>, 3> lists;
    for (int axis = 0; axis < 3; ++axis)
    {
      for (int i = extent[2 * axis]; i <= extent[2 * axis + 1]; ++i)
      {
        const double along = frame.coordinates[axis].empty() ? i : frame.coordinates[axis][i];
        lists[axis]->InsertNextValue(frame.origin[axis] + frame.axes[axis][axis] * along);
      }
    }
    grid->SetExtent(extent.data());
    grid->SetXCoordinates(lists[0]);
    grid->SetYCoordinates(lists[1]);
    grid->SetZCoordinates(lists[2]);
  }
  else
  {
    MakeSliceStack(frame, extent, vtkStructuredGrid::SafeDownCast(output));
  }
}

void AnnounceFrame(const isodiamond::Frame& frame, vtkInformation* information)
{
  const ImageFrame own(frame);
  information->Set(vtkDataObject::ORIGIN(), own.Origin.data(), 3);
  information->Set(vtkDataObject::SPACING(), own.Spacing.data(), 3);
  information->Set(vtkDataObject::DIRECTION(), own.Direction.data(), 9);
}

} // namespace vtkIsodiamond
