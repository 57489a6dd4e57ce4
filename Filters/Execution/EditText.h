// An entry of the list of edits as Core's edit. vtkIsopointClustering.h gives the grammar.
#pragma once

#include "Core/Isopoint/Edit.h"

#include <cstddef>
#include <string>

namespace vtkIsodiamond
{

/// Throws isodiamond::Failure, with a message that has the entry's number. Core checks the sizes.
isodiamond::Edit ParseEdit(const std::string& text, std::size_t number);

} // namespace vtkIsodiamond
