// Gives each label the volume of its voxels, by moving its walls out or in.
#pragma once

#include "Core/Labels/WallMesher.h"

namespace isodiamond::labels
{

/// For a net that has been smoothed.
void matchVolumes(CrossingNet& net, const WallMesher& mesher, const LabelRuns& runs, const Space& space,
                  Job& job);

} // namespace isodiamond::labels
