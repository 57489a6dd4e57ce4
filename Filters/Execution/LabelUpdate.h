// One update of Isodiamond Labels.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"

#include "Core/Labels/LabelSurfaces.h"

#include <set>

namespace vtkIsodiamond
{

/// Fills the outputs, and returns this rank's labels. The options that all filters have come from the
/// request. All ranks must call it.
std::set<std::int64_t> MeshLabels(vtkAlgorithm* filter, const Inputs& inputs, ExtractionRequest request,
                                  isodiamond::LabelOptions options, const Collectives& ranks,
                                  Diagnostics& diagnostics);

} // namespace vtkIsodiamond
