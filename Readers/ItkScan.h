// Any of ITK's readers as a scan.
#pragma once

#include "Readers/Scan.h"

#include <itkImageIOBase.h>

namespace isodiamond::scan
{

/// Reads the header. A fourth axis and those after it are time.
Scan scanOf(itk::ImageIOBase* reader, const Path& path, const char* arrayName);

} // namespace isodiamond::scan
