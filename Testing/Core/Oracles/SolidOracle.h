#pragma once

#include "Testing/Core/Oracles/SolidQueries.h"

namespace isodiamond
{

using SampleVisitor = std::function<void(Int3 sample, const std::array<double, 4>& weights)>;

/// Visits each sample up to `last` that is in a tetrahedron of index space, or on its faces.
void forEachSampleIn(const std::array<Double3, 4>& p, Int3 last, const SampleVisitor& visit);

/// The solid's field, compared with the samples in its cells and on their faces.
struct Probe
{
  /// As a fraction of the range.
  double largestError = 0;
  /// 1 for each sample that is in a cell.
  Grid<std::uint8_t> covered;
};

/// With isovalues, only the errors of the cells whose samples span one of them count.
Probe probe(const Solid& solid, const ReferenceField& field, const Isovalues& isovalues = {});

/// Runs a query, and fails the test unless the result keeps every promise that applies to it.
CheckedSolid oracle(const Volume& volume, const IntervalOptions& options, std::optional<Solid> made = {});
CheckedSolid oracle(const Volume& volume, const FieldMeshOptions& options, std::optional<Solid> made = {});

} // namespace isodiamond
