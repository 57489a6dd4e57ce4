// The connected parts of a label map, and the cleaning that gives some of them to their surroundings.
#pragma once

#include "Core/Labels/LabelRuns.h"
#include "Core/Options/Cleaning.h"

namespace isodiamond::labels
{

/// As for Contour, a label's voxels are joined by faces, and the background's also by edges. Specks go first,
/// then cavities of the background, and then all but the largest parts of each label. Each takes the label
/// with which it shares the most faces.
Removals clean(LabelRuns& runs, const Cleaning& cleaning, Job& job);

/// A bit for one voxel of each part.
Bits oneVoxelOfEachPart(const LabelRuns& runs, Job& job);

} // namespace isodiamond::labels
