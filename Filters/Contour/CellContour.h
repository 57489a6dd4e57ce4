// VTK's own contour of the cells of any data set.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"

#include "vtkPolyData.h"

namespace vtkIsodiamond
{

/// The contours of some data sets, one after another. Their points are not merged between data sets.
struct CellContour
{
  /// Fields of points must have arrays of the same forms, and the request its isovalues. Cell arrays are
  /// averaged at the points, across the data sets too. Cells that are hidden, are duplicates or have a
  /// missing value are left out. Throws Failure.
  CellContour(std::span<const Field> fields, const ExtractionRequest& request, isodiamond::Job& job);

  /// Its point arrays are the carried ones, and then the isovalues as its scalars.
  vtkNew<vtkPolyData> Mesh;
  /// For each vertex, each line and each polygon: the index of its field.
  std::array<std::vector<std::int32_t>, 3> Fields;
  /// For each point, as NeighborLocator has them.
  std::vector<std::int64_t> Sheets;
  /// For each polygon: above 0 if it faces the lower values, and below 0 if the higher ones. A few may be
  /// wrong.
  std::vector<std::int32_t> Votes;
  /// Of the point arrays in the input, as carriedRangesOf() gives them.
  std::vector<isodiamond::ValueRange> Ranges;
};

} // namespace vtkIsodiamond
