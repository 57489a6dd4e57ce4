// Removes the vertices within caps and on the creases between them, which changes no shape.
#pragma once

#include "Core/Decimation/Workspace.h"

namespace isodiamond::decimation
{

void collapseInCaps(Workspace& workspace);

} // namespace isodiamond::decimation
