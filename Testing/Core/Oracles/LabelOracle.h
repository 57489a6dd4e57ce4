// Checks of the surfaces of labels, and of the side that each sample is on, with no code of Core's meshers.
#pragma once

#include "Core/Labels/LabelSurfaces.h"
#include "Testing/Support/Grid.h"
#include "Testing/Support/Mesh.h"

#include <map>

namespace isodiamond
{

using LabelMap = Grid<std::int16_t>;

/// Noise, checkerboards, sheets and lines one voxel thick, eight labels around corners, and grains, by the
/// seed.
LabelMap randomLabelMap(std::uint64_t seed);

/// For each sample, how often a closed mesh winds around it.
std::vector<int> windingsOf(const MeshView& mesh, GridSize size, const Frame& frame);

/// From either style of result.
std::map<std::int64_t, Mesh> meshesOfLabels(const LabelSurfaces& surfaces);

/// Expects closed, outward manifolds for all the labels, whose walls agree and do not cross, and whose
/// figures are right. Returns how many voxels are not in their own label's surface alone.
std::int64_t expectSoundLabels(const LabelSurfaces& surfaces, const LabelMap& map, const Frame& frame = {});

} // namespace isodiamond
