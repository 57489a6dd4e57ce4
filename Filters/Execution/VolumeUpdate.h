// One update of a volume filter, from its volumes to their meshes.
#pragma once

#include "Filters/Execution/ExtractionRequest.h"
#include "Filters/Execution/Run.h"

namespace vtkIsodiamond
{

/// Over all ranks, which must all call it. NaN if every sample is missing.
isodiamond::ValueRange RangeOf(std::span<const InputVolume> volumes, const Collectives& ranks,
                               const Control& control);

/// Runs `extract` on each volume through MeshEach(). `request` has the filter's properties and the control of
/// the whole update, and is completed for each volume. Returns whether all succeeded. All ranks must call it.
/// The `others` share the budget with the volumes.
bool ExtractEach(vtkAlgorithm* filter, std::span<const InputVolume> volumes, ExtractionRequest request,
                 const std::function<void(const ExtractionRequest&)>& extract, const Collectives& ranks,
                 Diagnostics& diagnostics, std::span<const MeshTask> others = {});

} // namespace vtkIsodiamond
