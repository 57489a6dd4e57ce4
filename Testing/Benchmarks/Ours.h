#pragma once

#include "Testing/Benchmarks/Contender.h"

#include <cstddef>
#include <cstdint>

namespace isodiamond::benchmark
{

/// A fresh filter, which must build its tables.
extern const Contender ours;
extern const Contender oursOnOneThread;
extern const Contender oursWithoutTopology;
/// A filter whose only query so far was at the isovalue less one.
extern const Contender oursAtNewIsovalue;
/// A filter whose only query so far was at twice the tolerance.
extern const Contender oursAtNewTolerance;
extern const Contender fullSurface;

// For a task under Refinement::Contour. The reference is Flying Edges' mesh, unless the surface is cleaned.
extern const Contender ourContour;
extern const Contender ourCleanedContour;
extern const Contender ourContourWithoutCleaning;
extern const Contender oursByTetrahedra;
extern const Contender fullContour;

/// The field tolerance at which our mesh comes nearest to `triangles`.
double findFieldTolerance(const Task& task, std::int64_t triangles);

/// The size of the tables that Core keeps after the task's query.
std::size_t tableBytes(const Task& task);

} // namespace isodiamond::benchmark
