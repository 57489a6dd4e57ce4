// One update of Isodiamond Contour, from its volumes and other data sets to their meshes.
#pragma once

#include "Filters/Contour/Report.h"

namespace vtkIsodiamond
{

/// As ExtractEach(), for a request under Refinement::Contour. Without isovalues it takes the histogram's
/// threshold. It warns of the options that some of the input cannot heed. All ranks must call it.
ContourReport ContourEach(vtkAlgorithm* filter, const Inputs& inputs, ExtractionRequest request,
                          vtkDataObject* output, const Collectives& ranks, Diagnostics& diagnostics);

} // namespace vtkIsodiamond
