#include "Testing/Benchmarks/Peers.h"

#include "Testing/Benchmarks/Meshes.h"

#include <meshoptimizer.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkPoints.h>
#include <vtkQuadricDecimation.h>
#include <vtkTableBasedClipDataSet.h>

#include <algorithm>
#include <cstddef>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

vtkSmartPointer<vtkFlyingEdges3D> makeFlyingEdges(const Task& task)
{
  auto filter = vtkSmartPointer<vtkFlyingEdges3D>::New();
  filter->SetInputData(task.image);
  filter->SetValue(0, task.options.isovalues.front());
  filter->ComputeNormalsOff();
  filter->ComputeGradientsOff();
  filter->ComputeScalarsOff();
  filter->InterpolateAttributesOff();
  return filter;
}

Query contour(const Task& task)
{
  return [filter = makeFlyingEdges(task)]() -> Mesh
  {
    filter->Update();
    return filter->GetOutput();
  };
}

/// Works in place, and spares the peer the removal of the points that fall out of use.
void simplify(vtkPolyData& mesh, std::int64_t triangles)
{
  // In units of the mesh's extent, so that only the triangle count stops it.
  constexpr float anyError = 1;

  auto* points = vtkFloatArray::FastDownCast(mesh.GetPoints()->GetData());
  if (points == nullptr)
    throw std::runtime_error("meshoptimizer needs points in single precision.");
  const vtkSmartPointer<Indices> indices = indicesOf(mesh);
  // Frees any 64-bit cells before meshoptimizer's memory peaks.
  mesh.SetPolys(nullptr);

  auto* first = reinterpret_cast<unsigned int*>(indices->GetPointer(0));
  const std::size_t count = indices->GetNumberOfValues();
  const std::size_t wanted = std::min<std::size_t>(3 * triangles, count);
  const std::size_t kept = meshopt_simplify(first, first, count, points->GetPointer(0),
                                            points->GetNumberOfTuples(), 3 * sizeof(float), wanted, anyError);
  indices->SetNumberOfValues(static_cast<vtkIdType>(kept));

  const auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(3, indices);
  mesh.SetPolys(cells);
}

Query contourAndSimplify(const Task& task)
{
  return [first = contour(task), triangles = task.triangles]
  {
    Mesh mesh = first();
    simplify(*vtkPolyData::SafeDownCast(mesh), triangles);
    return mesh;
  };
}

Query contourAndDecimate(const Task& task)
{
  return [first = contour(task), filter = vtkSmartPointer<vtkQuadricDecimation>::New(),
          triangles = task.triangles]() -> Mesh
  {
    const Mesh mesh = first();
    filter->SetInputData(mesh);
    filter->SetTargetReduction(1 - static_cast<double>(triangles) /
                                       static_cast<double>(mesh->GetNumberOfCells()));
    filter->Update();
    return filter->GetOutput();
  };
}

Query clipTwice(const Task& task)
{
  const ValueRange interval = task.interval.value();
  const auto lower = vtkSmartPointer<vtkTableBasedClipDataSet>::New();
  lower->SetInputData(task.image);
  lower->SetValue(interval.low);
  const auto upper = vtkSmartPointer<vtkTableBasedClipDataSet>::New();
  upper->SetInputConnection(lower->GetOutputPort());
  upper->SetValue(interval.high);
  upper->InsideOutOn();
  return [upper]() -> Mesh
  {
    upper->Update();
    return upper->GetOutput();
  };
}

} // namespace

const Contender flyingEdges{"Flying Edges", contour, &flyingEdges};
const Contender meshoptimizer{"Flying Edges + meshoptimizer", contourAndSimplify, &flyingEdges};
const Contender quadricDecimation{"Flying Edges + vtkQuadricDecimation", contourAndDecimate, &flyingEdges, 2};
const Contender twoClips{"vtkTableBasedClipDataSet twice", clipTwice, nullptr};

} // namespace isodiamond::benchmark
