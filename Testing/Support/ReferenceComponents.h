#pragma once

#include "Testing/Support/ReferenceField.h"

namespace isodiamond
{

struct CleanedSamples
{
  /// NaN where missing. A sample that ends on the other side is just beside the isovalue.
  Grid<double> grid;
  std::int64_t removedComponents = 0;
};

/// By flood fill over the finest edges between valid samples: moves each inside set of fewer than
/// `minimumSize` samples below the isovalue, and then each such set below it inside.
CleanedSamples referenceCleaning(const ReferenceField& field, double isovalue, std::int64_t minimumSize);

} // namespace isodiamond
