// Selecting, renumbering and joining the arrays of meshes.
#pragma once

#include "Core/Mesh/Attributes.h"
#include "Core/Mesh/PointLayout.h"
#include "Core/Support/Job.h"

#include <span>
#include <vector>

namespace isodiamond
{

/// The tuples of some of an array's `count` points.
template <class T>
Buffer<T> tuplesAt(const Buffer<T>& array, std::size_t count, std::span<const std::int32_t> points)
{
  const std::size_t width = count > 0 ? array.size() / count : 0;
  Buffer<T> picked(width * points.size());
  const auto copy = [&](auto length)
  {
    for (std::size_t i = 0; i < points.size(); ++i)
      std::copy_n(array.data() + length * points[i], std::size_t{length}, picked.data() + length * i);
  };
  if (width == 3)
    copy(std::integral_constant<std::size_t, 3>{});
  else if (width > 0)
    copy(width);
  return picked;
}
Attribute tuplesAt(const Attribute& array, std::size_t count, std::span<const std::int32_t> points);

/// Gives a surface some points of another, or of itself, with their arrays. The caller renumbers the
/// triangles.
void takePoints(Surface& surface, const Surface& from, std::span<const std::int32_t> sources);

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
