// One update of a volume filter, from its volumes to their meshes.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"

namespace vtkIsodiamond
{

/// Calls `extract` for each volume, with the request completed for it, through MeshEach(). `request` has the
/// filter's properties and the control of the whole update. Returns whether all succeeded. All ranks must
/// call it.
bool ExtractEach(vtkAlgorithm* filter, std::span<const InputVolume> volumes, ExtractionRequest request,
                 const std::function<void(const ExtractionRequest&)>& extract, const Collectives& ranks,
                 Diagnostics& diagnostics);

} // namespace vtkIsodiamond
