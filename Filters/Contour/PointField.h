// A field and the arrays to carry, at the points of any data set.
#pragma once

#include "Filters/Input/VolumeView.h"

#include "vtkDoubleArray.h"
#include "vtkIntArray.h"
#include "vtkPointData.h"

#include <span>

namespace vtkIsodiamond
{

struct PointField
{
  vtkSmartPointer<vtkDataSet> Cells;
  /// NaN where a value is missing.
  vtkSmartPointer<vtkDoubleArray> Values;
  /// In floating point.
  vtkSmartPointer<vtkPointData> Carried;
  /// The index of the field that it is from or, if it is from several, that of each cell.
  std::int32_t Source = 0;
  vtkSmartPointer<vtkIntArray> Sources{};
};

/// Fields of cells are merged into one, so that their means agree where they meet. It has the arrays that all
/// of them have. Throws Failure.
std::vector<PointField> PointFieldsOf(std::span<const Field> fields, bool carry);

} // namespace vtkIsodiamond
