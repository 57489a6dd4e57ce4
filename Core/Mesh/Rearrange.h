// Selecting, renumbering and joining the arrays of meshes.
#pragma once

#include "Core/Mesh/PointLayout.h"
#include "Core/Support/Job.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// Replaces the points and their arrays by those that `sources` lists. The caller renumbers the triangles.
void selectPoints(Surface& surface, std::span<const std::int32_t> sources, Job& job);

/// Drops the points that no triangle uses, and returns the new number of each of the others.
Buffer<std::int32_t> dropUnusedPoints(Surface& surface, Job& job);

/// Sets the parts' numbers of points from their cells. Every point must be in use.
void countPointsOfParts(Surface& surface);

/// Each cell of `width` corners without its last one.
Buffer<std::int32_t> withoutLastCorners(const Buffer<std::int32_t>& cells, std::size_t width);

/// Where each cell starts, and the last one ends.
Buffer<std::int32_t> cellOffsets(std::size_t cells, std::int32_t corners, Job& job);

void reverseWinding(Surface& surface, Job& job);

/// The points, triangles and parts of the pieces, one after another. Each has the arrays of `layout`,
/// and all or none have caps.
Surface join(std::vector<Surface> pieces, PointLayout layout, Job& job);

} // namespace isodiamond
