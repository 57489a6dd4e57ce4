// Gaussian cube files, for which ITK has no reader.
#pragma once

#include "Readers/Scan.h"

namespace isodiamond::scan
{

/// Lengths stay as the text has them. Several orbitals are components.
Scan parseCube(std::string text);

} // namespace isodiamond::scan
