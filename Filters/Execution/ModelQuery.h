// The calls to Core that extract one level of detail from a model.
#pragma once

#include "Filters/Output/ModelOutput.h"
#include "Filters/Support/Calls.h"

namespace vtkIsodiamond
{

/// Fills an output of the model's mesh type, and attaches the model to the output. Morph vectors lead to
/// `snapshot`, which is then replaced by that of the new mesh. Throws Failure.
void QueryModel(CarriedModel model, isodiamond::SurfaceOptions options,
                std::shared_ptr<const isodiamond::Snapshot>& snapshot, const Control& control,
                vtkPointSet* output);

} // namespace vtkIsodiamond
