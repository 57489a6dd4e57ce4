// Diamonds that must be split whatever the tolerance, where the data ends or a part of it does.
#pragma once

#include "Core/Patch/Band.h"

#include <vector>

namespace isodiamond
{

/// Those that leave no inside sample in a broken leaf where a cap can end or bend: beside dropped cells, and
/// along the edges of the box and of its seams.
std::vector<Diamond> capSeeds(const VolumeSource& source, Job& job);

/// Those that leave no inside sample in any broken leaf, as the file format asks of a model.
std::vector<Diamond> wallSeeds(const VolumeSource& source, Job& job);

/// Those that leave no sample of the band in a leaf whose cube has a dropped cell.
std::vector<Diamond> holeSeeds(const Coverage& coverage, const Band& band, Job& job);

/// Those that leave no leaf in a cube that crosses a seam.
std::vector<Diamond> seamSeeds(const Domain& domain, Job& job);

} // namespace isodiamond
