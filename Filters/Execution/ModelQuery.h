// The calls to Core that make one level of a model.
#pragma once

#include "Filters/Output/ModelOutput.h"
#include "Filters/Support/Calls.h"

namespace vtkIsodiamond
{

/// Fills an output of the model's mesh type, and attaches the model to it. Morph vectors lead to the
/// snapshot, which the new mesh's then replaces. Throws Failure.
void ShowModel(CarriedModel model, isodiamond::SurfaceOptions options,
               std::shared_ptr<const isodiamond::Snapshot>& snapshot, const Control& control,
               vtkPointSet* output);

} // namespace vtkIsodiamond
