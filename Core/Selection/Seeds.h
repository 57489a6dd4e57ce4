// Seeds: diamonds that must be split whatever the tolerance, where the data or a subdomain ends.
#pragma once

#include "Core/Cleaning/SampleSet.h"
#include "Core/Patch/Band.h"

#include <vector>

namespace isodiamond
{

/// Splitting these leaves no inside sample in a broken leaf where a cap can end or bend: beside dropped
/// cells, and along the edges of the box and of its seams.
std::vector<Diamond> capSeeds(const VolumeSource& source, Job& job);

/// Splitting these leaves no inside sample in any broken leaf, as the file format asks of a model.
std::vector<Diamond> wallSeeds(const VolumeSource& source, Job& job);

/// Splitting these leaves no sample of the band in a leaf whose cube has a dropped cell.
std::vector<Diamond> holeSeeds(const Coverage& coverage, const Band& band, Job& job);

/// Splitting these leaves only finest leaves at some samples. Where a handle was removed, the field's values
/// do not tell where the surface passes.
std::vector<Diamond> handleSeeds(std::span<const SampleRun> samples, const Domain& domain);

/// Splitting these leaves no leaf in a cube that crosses a seam.
std::vector<Diamond> seamSeeds(const Domain& domain, Job& job);

} // namespace isodiamond
