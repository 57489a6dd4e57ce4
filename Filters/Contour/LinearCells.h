// The contour of a linear cell, with its points placed so that neighbouring cells agree on them.
#pragma once

#include "Filters/Contour/PointField.h"

#include "vtkGenericCell.h"
#include "vtkNonMergingPointLocator.h"
#include "vtkPolyData.h"
#include "vtkUnstructuredGrid.h"

namespace vtkIsodiamond
{

std::array<vtkCellArray*, 3> CellsOf(vtkPolyData* mesh);

/// Gives the mesh empty points, vertices, lines and polygons.
void Prepare(vtkPolyData* mesh, int pointType);

/// VTK's cells say which edges a contour connects. Their own points will not do: those on all the edges at a
/// value that equals the isovalue fall together, and two polyhedra round the point on one edge differently.
class LinearCells
{
public:
  /// Both must outlive this object.
  LinearCells(const PointField& field, vtkPolyData* mesh);

  /// As vtkDataSet::GetCell(). A prism of five or six sides becomes a polyhedron, whose contour is a
  /// manifold.
  void GetCell(vtkIdType id, vtkGenericCell* cell);

  [[nodiscard]] static bool Takes(vtkCell* cell);

  /// Adds to the mesh as vtkCell::Contour() does.
  void Contour(vtkCell* cell, vtkDoubleArray* values, double isovalue, vtkIncrementalPointLocator* locator);

private:
  vtkIdType PointOn(vtkIdType low, vtkIdType high, double isovalue, vtkIncrementalPointLocator* locator);

  const PointField& Field;
  vtkPolyData* Mesh;
  /// One cell's contour. Its point array has the ends of each point's edge.
  vtkNew<vtkPolyData> Draft;
  vtkNew<vtkPointData> Recorder;
  vtkNew<vtkNonMergingPointLocator> Adder;
  vtkNew<vtkUnstructuredGrid> Prism;
  vtkNew<vtkIdList> Ids;
};

} // namespace vtkIsodiamond
