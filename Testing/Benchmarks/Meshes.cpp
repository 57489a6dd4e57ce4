#include "Testing/Benchmarks/Meshes.h"

#include "Core/Mesh/TriangleSearch.h"
#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Core/Validation/Validator.h"

#include <vtkCellArray.h>
#include <vtkPoints.h>
#include <vtkTypeInt32Array.h>

#include <span>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

template <class T>
std::span<const T> valuesOf(vtkDataArray* array)
{
  auto* typed = vtkAOSDataArrayTemplate<T>::FastDownCast(array);
  if (typed == nullptr)
    throw std::runtime_error("A mesh has an array of an unexpected kind.");
  return {typed->GetPointer(0), static_cast<std::size_t>(typed->GetNumberOfValues())};
}

MeshView viewOf(vtkPointSet& mesh, vtkDataArray* indices)
{
  MeshView view;
  vtkDataArray* points = mesh.GetPoints()->GetData();
  if (points->GetDataType() == VTK_FLOAT)
    view.points = valuesOf<float>(points);
  else
    view.points = valuesOf<double>(points);
  view.triangles = valuesOf<std::int32_t>(indices);
  return view;
}

double percentileOf(const MeshView& mesh, const MeshView& reference)
{
  const TriangleTree tree(mesh);
  TriangleSearch search(mesh, tree);
  std::vector<double> distances(reference.pointCount());
  for (std::size_t point = 0; point < distances.size(); ++point)
    distances[point] = search.nearest(reference.point(point), 0).distance;
  const auto chosen = distances.end() - 1 - std::ssize(distances) / 1000;
  std::ranges::nth_element(distances, chosen);
  return *chosen;
}

} // namespace

vtkSmartPointer<Indices> indicesOf(vtkPolyData& mesh)
{
  vtkDataArray* connectivity = mesh.GetPolys()->GetConnectivityArray();
  if (Indices* own = Indices::FastDownCast(connectivity))
    return own;
  auto narrowed = vtkSmartPointer<vtkTypeInt32Array>::New();
  narrowed->DeepCopy(connectivity);
  return narrowed;
}

Quality measureQuality(vtkPolyData& mesh, vtkPolyData& reference)
{
  const vtkSmartPointer<Indices> indices = indicesOf(mesh);
  const MeshView view = viewOf(mesh, indices);
  const MeshReport report = validate(view);
  Quality quality{.components = report.components,
                  .nonManifoldEdges = report.nonManifoldEdges,
                  .sliverShare = report.sliverShare,
                  .crossingPairs = countCrossingPairs(view)};
  if (&mesh != &reference)
  {
    const vtkSmartPointer<Indices> referenceIndices = indicesOf(reference);
    quality.distance = measureDistance(view, viewOf(reference, referenceIndices)).largest();
    quality.percentile = percentileOf(view, viewOf(reference, referenceIndices));
  }
  return quality;
}

CellReport measureTetrahedra(vtkUnstructuredGrid& mesh)
{
  const vtkNew<vtkTypeInt32Array> narrowed;
  narrowed->DeepCopy(mesh.GetCells()->GetConnectivityArray());
  const auto [points, corners] = viewOf(mesh, narrowed);
  return validateCells({points, corners, 4});
}

} // namespace isodiamond::benchmark
