#include "Testing/Benchmarks/Peers.h"

#include "Testing/Benchmarks/Meshes.h"

#include <meshoptimizer.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkFlyingEdges3D.h>
#include <vtkPoints.h>
#include <vtkQuadricDecimation.h>
#include <vtkTableBasedClipDataSet.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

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

/// In place. Returns the indices that are left.
std::span<unsigned> simplify(std::span<unsigned> indices, const float* points, std::size_t pointCount,
                             std::size_t wanted, unsigned options)
{
  // In units of the mesh's extent, so that only the triangle count stops it.
  constexpr float anyError = 1;
  return indices.first(meshopt_simplify(indices.data(), indices.data(), indices.size(), points, pointCount,
                                        3 * sizeof(float), std::min(3 * wanted, indices.size()), anyError,
                                        options));
}

/// Flying Edges lists its triangles and points slice by slice, so a run of triangles is a slab, with a run of
/// points.
std::span<unsigned> simplifySlab(std::span<unsigned> indices, const float* points, std::size_t wanted)
{
  if (indices.empty())
    return indices;
  const auto [first, last] = std::ranges::minmax(indices);
  for (unsigned& index : indices)
    index -= first;
  const std::span<unsigned> kept = simplify(indices, points + std::size_t{3} * first, last - first + 1,
                                            wanted, meshopt_SimplifyLockBorder);
  for (unsigned& index : kept)
    index += first;
  return kept;
}

/// Threads reduce slabs with locked borders, each to its share of the triangles as far as it can.
std::span<unsigned> simplifyInSlabs(std::span<unsigned> indices, const float* points, std::size_t wanted,
                                    int threads)
{
  // Small slabs stay in the cache, and are faster than one for each thread.
  const std::size_t count = std::size_t{4} * threads;
  const std::size_t triangles = indices.size() / 3;
  std::vector<std::span<unsigned>> slabs(count);
  tbb::task_arena(threads).execute(
      [&]
      {
        tbb::parallel_for(std::size_t{0}, count,
                          [&](std::size_t i)
                          {
                            const std::span<unsigned> own(indices.data() + 3 * (i * triangles / count),
                                                          indices.data() + 3 * ((i + 1) * triangles / count));
                            slabs[i] = simplifySlab(own, points, wanted / count);
                          });
      });
  std::size_t kept = 0;
  for (const std::span<unsigned> slab : slabs)
    for (const unsigned index : slab)
      indices[kept++] = index;
  return indices.first(kept);
}

/// Works in place, and spares the peer the removal of the points that fall out of use.
void simplify(vtkPolyData& mesh, const Task& task, bool inSlabs)
{
  auto* array = vtkFloatArray::FastDownCast(mesh.GetPoints()->GetData());
  if (array == nullptr)
    throw std::runtime_error("meshoptimizer needs points in single precision.");
  const vtkSmartPointer<Indices> indices = indicesOf(mesh);
  // Frees any 64-bit cells before meshoptimizer's memory peaks.
  mesh.SetPolys(nullptr);

  const float* points = array->GetPointer(0);
  std::span kept(reinterpret_cast<unsigned*>(indices->GetPointer(0)), indices->GetNumberOfValues());
  if (inSlabs)
    kept = simplifyInSlabs(kept, points, task.triangles, task.threads);
    // Without this, the last call would spend its time on points that are out of use.
#if MESHOPTIMIZER_VERSION >= 210
  const unsigned options = inSlabs ? meshopt_SimplifySparse : 0;
#else
  const unsigned options = 0;
#endif
  kept = simplify(kept, points, array->GetNumberOfTuples(), task.triangles, options);
  indices->SetNumberOfValues(std::ssize(kept));

  const auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(3, indices);
  mesh.SetPolys(cells);
}

template <bool inSlabs>
Query contourAndSimplify(const Task& task)
{
  return [first = contour(task), task]
  {
    Mesh mesh = first();
    simplify(*vtkPolyData::SafeDownCast(mesh), task, inSlabs);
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
const Contender meshoptimizer{"Flying Edges + meshoptimizer", contourAndSimplify<false>, &flyingEdges};
const Contender meshoptimizerInSlabs{"Flying Edges + meshoptimizer in slabs", contourAndSimplify<true>,
                                     &flyingEdges};
const Contender quadricDecimation{"Flying Edges + vtkQuadricDecimation", contourAndDecimate, &flyingEdges, 2};
const Contender twoClips{"vtkTableBasedClipDataSet twice", clipTwice, nullptr};

} // namespace isodiamond::benchmark
