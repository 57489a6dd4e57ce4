#pragma once

#include "Testing/Benchmarks/Contender.h"

namespace isodiamond::benchmark
{

/// On the threads that useBackend gave VTK.
extern const Contender flyingEdges;
/// Flying Edges, then meshopt_simplify to our triangle count.
extern const Contender meshoptimizer;
/// Flying Edges, then vtkQuadricDecimation to our triangle count.
extern const Contender quadricDecimation;
/// vtkTableBasedClipDataSet at each end of the task's interval. Its cells are of mixed types.
extern const Contender twoClips;

} // namespace isodiamond::benchmark
