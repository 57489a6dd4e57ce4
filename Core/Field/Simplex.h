// Field errors of one tetrahedron or triangle of any shape, sample by sample.
#pragma once

#include "Core/Field/ErrorEntry.h"
#include "Core/Field/Field.h"

#include <array>

namespace isodiamond
{

/// Positively oriented. A triangle of a 2D image repeats its last vertex.
using Simplex = std::array<Int3, 4>;

/// The error and the range of normalised samples.
struct Deviation
{
  double error = 0;
  float low = 1;
  float high = -1;
};

/// Passes over the samples that are missing or beyond the box; the error is 0 if a vertex is. It stops once
/// the error is above `enough` and the range meets one of the `levels`.
Deviation deviationIn(const Simplex& simplex, const Field& field, const ExactRange& range, double enough,
                      std::span<const LevelRange> levels);

/// measureErrorTables() for a 2D image.
std::vector<ErrorTable> measure2DErrorTables(const Field& field, const ExactRange& range, Job& job);

} // namespace isodiamond
