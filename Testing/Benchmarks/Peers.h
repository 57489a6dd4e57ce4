#pragma once

#include "Testing/Benchmarks/Contender.h"

namespace isodiamond::benchmark
{

/// On the threads that useBackend gave VTK.
extern const Contender flyingEdges;
/// Flying Edges, then meshopt_simplify to our triangle count.
extern const Contender meshoptimizer;
/// The same on all the task's threads.
extern const Contender meshoptimizerInSlabs;
/// Flying Edges, then vtkQuadricDecimation to our triangle count.
extern const Contender quadricDecimation;
/// Flying Edges, then OpenMesh's decimater with its Hausdorff module at our tolerance.
extern const Contender openMesh;

/// vtkTableBasedClipDataSet at each end of the task's interval. Its cells are of mixed types.
extern const Contender twoClips;

} // namespace isodiamond::benchmark
