// One update of a volume filter, from its volumes to their meshes.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"

namespace vtkIsodiamond
{

/// Runs `extract` on each volume through MeshEach(). `request` has the filter's properties and the control of
/// the whole update, and is completed for each volume. Returns whether all succeeded. All ranks must call it.
bool ExtractEach(vtkAlgorithm* filter, std::span<const InputVolume> volumes, ExtractionRequest request,
                 const std::function<void(const ExtractionRequest&)>& extract, const Collectives& ranks,
                 Diagnostics& diagnostics);

} // namespace vtkIsodiamond
