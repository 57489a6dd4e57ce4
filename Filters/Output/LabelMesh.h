// Core's surfaces of labels as polygonal data.
#pragma once

#include "Core/Labels/LabelSurfaces.h"

class vtkPolyData;

namespace vtkIsodiamond
{

void FillLabelMesh(isodiamond::LabelSurfaces surfaces, const isodiamond::LabelOptions& options, int threads,
                   vtkPolyData* output);

} // namespace vtkIsodiamond
