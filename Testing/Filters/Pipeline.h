// Builds inputs for the filter, runs it, and checks what comes out.

#pragma once

#include "Core/Validation/CellValidator.h"
#include "Testing/Support/Assertions.h"
#include "Testing/Support/Fields.h"

#include "vtkAOSDataArrayTemplate.h"
#include "vtkCellData.h"
#include "vtkDiamondHierarchy.h"
#include "vtkImageData.h"
#include "vtkNew.h"
#include "vtkPointData.h"
#include "vtkPolyData.h"
#include "vtkSmartPointer.h"
#include "vtkTypeTraits.h"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

namespace isodiamond
{

/// The ball of ballField().
inline constexpr Double3 ballCentre{8, 8, 8};
inline constexpr double ballRadius = 5.3;
inline constexpr double ballVolume = 623.6;

/// One component for each grid, interleaved.
template <class T>
vtkSmartPointer<vtkDataArray> arrayOf(const char* name, std::initializer_list<Grid<T>> components)
{
  auto array = vtkSmartPointer<vtkAOSDataArrayTemplate<T>>::New();
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(components.size()));
  array->SetNumberOfTuples(std::ssize(components.begin()->values));
  int c = 0;
  for (const Grid<T>& grid : components)
  {
    for (vtkIdType i = 0; i < std::ssize(grid.values); ++i)
      array->SetTypedComponent(i, c, grid.values[i]);
    ++c;
  }
  return array;
}

template <class T>
vtkSmartPointer<vtkDataArray> arrayOf(const char* name, const Grid<T>& grid)
{
  return arrayOf<T>(name, {grid});
}

vtkSmartPointer<vtkImageData> emptyImage(GridSize points);

/// The grid as the active point scalars, named "field".
template <class T>
vtkSmartPointer<vtkImageData> imageOf(const Grid<T>& grid)
{
  auto image = emptyImage(grid.size);
  image->GetPointData()->SetScalars(arrayOf("field", grid));
  return image;
}

/// The grid as the active cell scalars, named "field".
template <class T>
vtkSmartPointer<vtkImageData> cellImageOf(const Grid<T>& grid)
{
  auto image = emptyImage({grid.size[0] + 1, grid.size[1] + 1, grid.size[2] + 1});
  image->GetCellData()->SetScalars(arrayOf("field", grid));
  return image;
}

/// Each sample's own index along an axis.
Grid<float> rampField(GridSize size, int axis = 0);

MeshView viewOf(vtkPolyData* mesh);

/// Fails the running test unless the tetrahedra, triangles or lines are a valid mesh in the volume, with
/// cells.
CellReport expectValidCells(vtkDataObject* mesh, const Volume& volume);

/// The lowest and highest coordinate along an axis.
std::pair<double, double> spanOf(vtkPolyData* mesh, int axis);

/// NaN if it has no tuple.
double boundOf(vtkDataObject* mesh, const char* name);

/// Fails the running test unless the meshes have the same bytes of points and triangles.
void expectSame(vtkPolyData* mesh, vtkPolyData* other);

void expectSphere(const MeshReport& report);

/// The smallest cosine between a point's normal and the direction from `centre` to the point.
double worstNormal(vtkPolyData* mesh, Double3 centre);

vtkSmartPointer<vtkDiamondHierarchy> intervalFilter(double low, double high);
vtkSmartPointer<vtkDiamondHierarchy> meshFilter();

/// A filter, with its error messages.
class Pipeline
{
public:
  explicit Pipeline(
      vtkDataObject* input, const std::vector<double>& isovalues = {0},
      vtkSmartPointer<vtkIsodiamondAlgorithm> filter = vtkSmartPointer<vtkDiamondHierarchy>::New());
  Pipeline(const Pipeline&) = delete;
  Pipeline& operator=(const Pipeline&) = delete;
  ~Pipeline();

  vtkIsodiamondAlgorithm* operator->() const { return filter_; }

  void contourBy(const char* name, int association = vtkDataObject::FIELD_ASSOCIATION_POINTS) const;

  /// Updates, and expects no message.
  vtkDataObject* update();

  /// Updates, and expects no message and a valid surface of `volume`, which the test describes by itself.
  MeshReport expectSurface(const Volume& volume);

  /// The same for tetrahedra, or an image's triangles or lines.
  CellReport expectCells(const Volume& volume) { return expectValidCells(update(), volume); }

  void expectNothing();

  /// Updates, and expects one message with all these words.
  void expectMessage(std::initializer_list<const char*> words);

  /// The same, but the run succeeds.
  void expectWarning(std::initializer_list<const char*> words);

  /// As expectMessage(), and an empty output.
  void expectError(std::initializer_list<const char*> words);

  [[nodiscard]] vtkPolyData* mesh() const { return filter_->GetOutput(); }

  /// The output, of any kind of mesh.
  [[nodiscard]] vtkPointSet* output() const
  {
    return vtkPointSet::SafeDownCast(filter_->GetOutputDataObject(0));
  }

  /// A copy of the output that outlives the next update.
  [[nodiscard]] vtkSmartPointer<vtkPolyData> keep() const;

  /// A number that PrintSelf gives.
  [[nodiscard]] std::int64_t printed(const std::string& name) const;

private:
  void expectOne(std::initializer_list<const char*> words);

  vtkSmartPointer<vtkIsodiamondAlgorithm> filter_;
  std::vector<std::string> messages_;
};

} // namespace isodiamond
