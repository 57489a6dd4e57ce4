// The range of an input's samples, for the plugin's panel. Not installed.
#pragma once

#include "vtkIsodiamondFiltersModule.h"

#include <array>
#include <string>

class vtkDataObject;

namespace vtkIsodiamond
{

/// The lowest and highest sample that is not missing, over all blocks that can be contoured, or else NaN.
/// `association` is one of vtkDataObject::FieldAssociations.
VTKISODIAMONDFILTERS_EXPORT std::array<double, 2> RangeWithoutFill(vtkDataObject* input, int association,
                                                                   const std::string& name, int component,
                                                                   double fillValue);

} // namespace vtkIsodiamond
